@branch:6.2.4.4.6
Feature: 6.2.4.4.6 T101 expires with C101 at its limit

  @every-call
  Scenario: The device gives up
    Given the device has asked for the floor
    And C101 has reached its limit
    When T101 expires
    Then the device is in 'U: has no permission' [enter-has-no-permission]
    And the user is told "request timeout" [notify-request-timeout]
    And nothing else changes [nothing-else]
