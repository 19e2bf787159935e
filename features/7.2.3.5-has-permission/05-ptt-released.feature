@branch:7.2.3.5.5
Feature: 7.2.3.5.5 PTT released with nobody queued

  @every-call
  Scenario Outline: The talker of a <call> call lets go
    Given the call type is <call>
    And the device has the floor
    And some time has passed
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
    And it has the User ID of the device [user-id]
    And it has a Floor Indicator for a normal call [indicator]
    And the device sends no RTP [stop-rtp]
    And T206 is not running [stop-t206]
    And T230 starts [start-t230]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |

  Scenario: The talker lets go after the warning
    Given the device has the floor
    And T206 has expired
    When the user releases PTT
    Then T207 is not running [stop-t207]

  Scenario Outline: The release in the <call> call
    Given the call type is <call>
    And the device has the floor
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
    And it has a Floor Indicator for a normal call [indicator]

    Examples:
      | call      |
      | broadcast |
      | emergency |
