@branch:6.2.4.2.3
Feature: 6.2.4.2.3 Call established, terminating

  @every-call
  Scenario: The device listens
    When the device joins the call
    Then the device is in 'U: has no permission' [create-instance, enter-has-no-permission]
    And nothing else changes [nothing-else]
