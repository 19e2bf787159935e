@branch:7.2.3.5.11
Feature: 7.2.3.5.11 T207 expires with nobody queued

  @every-call
  Scenario Outline: The talker of a <call> call is cut off
    Given the call type is <call>
    And the device has the floor
    And T206 has expired
    When T207 expires
    Then the device sends Floor Release [send-floor-release]
    And it has the User ID of the device [user-id]
    And it has a Floor Indicator for a normal call [indicator]
    And the device sends no RTP [stop-rtp]
    And T230 starts [start-t230]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |
