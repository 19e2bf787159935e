@branch:7.2.3.6.9
Feature: 7.2.3.6.9 T201 expires with C201 below its limit

  @every-call
  Scenario: The request is repeated
    Given Alice has the floor
    And the device has asked for the floor
    When T201 expires
    Then the device sends Floor Request [send-floor-request]
    And it has the User ID of the device [user-id]
    And it has a Floor Indicator for the call type [indicator]
    And T201 starts [start-t201]
    And C201 is 2 [increment-c201]
    And the device is in 'O: pending request' [remain, table]
    And nothing else changes [nothing-else]

  Scenario: The repeat keeps the priority
    Given the device has asked for the floor with priority 5
    When T201 expires
    Then the device sends Floor Request [send-floor-request]
    And it has Floor Priority 5 [priority]

  Scenario: The repeat keeps to what is allowed
    Given the floor is idle
    And the user has pressed PTT with too high a priority
    When T201 expires
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Priority that the user is allowed [priority-limit]

  Scenario Outline: The repeat marks the <call> call
    Given the call type is <call>
    And the device has asked for the floor
    When T201 expires
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | broadcast      |
      | system         |
      | emergency      |
      | imminent-peril |
