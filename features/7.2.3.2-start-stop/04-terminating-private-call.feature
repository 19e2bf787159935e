@branch:7.2.3.2.4
Feature: 7.2.3.2.4 Private call established, terminating

  @every-call
  Scenario: The callee expects the caller to talk
    Given the call type is private
    When the device joins the call
    Then T230 starts [start-t230]
    And T203 starts [start-t203]
    And the device is in 'O: has no permission' [create-instance, enter-has-no-permission, table]
    And nothing else changes [nothing-else]
