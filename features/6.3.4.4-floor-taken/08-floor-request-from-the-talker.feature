Feature: 6.3.4.4.8 Floor Request from the talker

  @branch:6.3.4.4.8 @every-call @every-form
  Scenario: The talker asks again
    Given Alice has the floor with middle priority
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Request with middle priority
    Then Alice gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has middle priority [granted-priority-value]
    And it has no other audio SSRC than before [granted-same-audio-ssrc]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.8
  Scenario: The talker asks again, with Track Info and long timers
    Given the timers are long
    And Alice has the floor with middle priority and Track Info
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Request with middle priority and Track Info
    Then Alice gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer or of what is left [granted-duration-left]
    And it has the Track Info [granted-track-info]

  @branch:6.3.4.4.8
  Scenario: The talker asks again with somebody queued
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Request
    Then Alice gets Floor Granted [send-floor-granted]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.8
  Scenario: One of two talkers asks again
    Given the group allows 3 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has the floor with middle priority
    When Alice sends Floor Request
    Then Alice gets Floor Granted [send-floor-granted]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.8
  Scenario: The talker of a group with audio cut-in asks again
    Given the group has audio cut-in
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Request
    Then Alice gets Floor Granted [send-floor-granted]
    And nothing else changes [nothing-else]
