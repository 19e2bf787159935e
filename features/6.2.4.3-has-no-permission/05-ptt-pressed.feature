@branch:6.2.4.3.5
Feature: 6.2.4.3.5 PTT pressed without permission

  @every-call
  Scenario: The device asks for the floor
    Given the floor is idle
    When the user presses PTT
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Indicator for the call type [indicator]
    And it has a location [location]
    And T101 starts [start-t101]
    And C101 is 1 [reset-c101]
    And the device is in 'U: pending Request' [enter-pending-request]
    And nothing else changes [nothing-else]

  Scenario: A second request starts afresh
    Given the device has asked for the floor
    And T101 has expired
    And the server has sent Floor Deny
    And the user has released PTT
    When the user presses PTT
    Then C101 is 1 [reset-c101]

  @edition:r18
  Scenario: The request has the priority asked for
    Given the floor is idle
    When the user presses PTT with priority 5
    Then the device sends Floor Request [send-floor-request]
    And it has Floor Priority 5 [priority]

  @edition:r18
  Scenario: The user asks for more than is allowed
    Given the floor is idle
    When the user presses PTT with too high a priority
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Priority that the user is allowed [priority-limit]

  @edition:r18
  Scenario Outline: The request marks the <call> call
    Given the call type is <call>
    And the floor is idle
    When the user presses PTT
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | broadcast      |
      | system         |
      | emergency      |
      | imminent-peril |

  @edition:r18
  Scenario Outline: The request marks the upgrade from <call> to <upgrade>
    Given the call type is <call>
    And the floor is idle
    And the call has been upgraded to <upgrade>
    When the user presses PTT
    Then the device sends Floor Request [upgraded-indicator]
    And it has a Floor Indicator for the call type [upgraded-indicator]

    Examples:
      | call           | upgrade        |
      | group          | emergency      |
      | group          | imminent-peril |
      | imminent-peril | emergency      |
