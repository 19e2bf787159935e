@branch:7.2.3.2.9
Feature: 7.2.3.2.9 Broadcast call established, terminating

  @every-call
  Scenario: The device only listens
    Given the call type is broadcast
    When the device joins the call
    Then T203 starts [start-t203]
    And T230 starts [start-t230]
    And the device is in 'O: has no permission' [create-instance, enter-has-no-permission, table]
    And nothing else changes [nothing-else]

  Scenario: Nobody talks, and T230 follows T203
    Given the call type is broadcast
    And the device has joined the call
    When T203 expires
    Then T230 starts [7.2.3.2.9/start-t203]

  Scenario: An announcement and a release with no media between them change nothing
    Given the call type is broadcast
    And the device has joined the call
    And Alice has granted the floor to Alice
    And Alice has sent Floor Release
    When T203 expires
    Then T230 starts [7.2.3.2.9/enter-has-no-permission]
