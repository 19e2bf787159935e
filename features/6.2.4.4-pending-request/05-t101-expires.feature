@branch:6.2.4.4.5
Feature: 6.2.4.4.5 T101 expires with C101 below its limit

  @every-call
  Scenario: The request is repeated
    Given the device has asked for the floor
    When T101 expires
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Indicator for the call type [indicator]
    And it has a location [location]
    And T101 starts [start-t101]
    And C101 is 2 [increment-c101]
    And the device is in 'U: pending Request' [remain]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: The request has the priority asked for
    Given the device has asked for the floor with priority 5
    When T101 expires
    Then the device sends Floor Request [send-floor-request]
    And it has Floor Priority 5 [priority]

  @edition:r18
  Scenario: The user asks for more than is allowed
    Given the floor is idle
    And the user has pressed PTT with too high a priority
    When T101 expires
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Priority that the user is allowed [priority-limit]

  @edition:r18
  Scenario Outline: The request marks the <call> call
    Given the call type is <call>
    And the device has asked for the floor
    When T101 expires
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | broadcast      |
      | system         |
      | emergency      |
      | imminent-peril |
