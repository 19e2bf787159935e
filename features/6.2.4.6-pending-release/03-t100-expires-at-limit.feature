@branch:6.2.4.6.3
Feature: 6.2.4.6.3 T100 expires with C100 at its limit

  @every-call
  Scenario: The device gives up
    Given the device has the floor
    And the user has released PTT
    And C100 has reached its limit
    When T100 expires
    Then the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]

  Scenario: The device gives up after a revoke
    Given the device has the floor
    And the server has sent Floor Revoke
    And C100 has reached its limit
    When T100 expires
    Then the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]
