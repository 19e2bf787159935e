@branch:7.2.3.2.9
Feature: 7.2.3.2.9 Broadcast call established, terminating

  Scenario: The device only listens
    Given the call type is broadcast
    When the device joins the call
    Then T203 starts [start-t203]
    And T230 starts [start-t230]
    And the device is in 'O: has no permission' [create-instance, enter-has-no-permission, table]
    And nothing else changes [nothing-else]
