Feature: 6.3.4.4.2 The floor is granted

  @branch:6.3.4.4.2/first-talker @every-call @every-form
  Scenario: The idle floor is granted
    Given Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request with middle priority and a location
    Then Alice gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has middle priority [granted-priority-value]
    And it has the talker's audio SSRC [granted-audio-ssrc]
    And the others get Floor Taken [send-floor-taken]
    And the others get Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And it has the talker's location or none provided [taken-location]
    And T1 starts [start-t1]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.2/first-talker
  Scenario: The idle floor is granted, with Track Info, a call that is not a normal one and long timers
    Given the call is not a normal one
    And the timers are long
    And Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request with middle priority and a location and Track Info
    Then Alice gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer [granted-duration]
    And it has the Track Info [granted-track-info]
    And it has the Floor Indicator of the call [granted-indicator]
    And the others get Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]

  @branch:6.3.4.4.2/first-talker
  Scenario: The floor is granted from the queue
    Given Carol has the floor with high priority
    And Alice is queued with low priority
    And some time has passed
    When Carol sends Floor Release
    Then Alice gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has low priority [granted-priority-value]
    And it has the talker's audio SSRC [granted-audio-ssrc]
    And T20 starts [start-t20]
    And C20 is 1 [reset-c20]
    And the others get Floor Taken [send-floor-taken]
    And the others get Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And the call is in 'G: Floor Taken' [enter-floor-taken]

  @branch:6.3.4.4.2/first-talker
  Scenario: A user is granted the floor from the queue again
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    And C20 has reached its limit
    And Carol is queued
    And Alice has sent Floor Release
    And Alice is queued
    When Carol sends Floor Release
    Then C20 is 1 [reset-c20]

  @branch:6.3.4.4.2/first-talker
  Scenario: The floor is granted in a broadcast
    Given the call type is broadcast
    When Alice sends Floor Request
    Then Alice gets Floor Granted [send-floor-granted]
    And it has the Floor Indicator of the call [granted-indicator]
    And the others get Floor Taken [send-floor-taken]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the Floor Indicator of the call [taken-indicator]

  @branch:6.3.4.4.2/first-talker
  Scenario: The floor is granted at set-up
    When Alice sets up the call with an implicit request
    Then Alice gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has the talker's audio SSRC [granted-audio-ssrc]
    And T1 starts [start-t1]

  @branch:6.3.4.4.2/further-talker
  Scenario: A pre-emptor joins the other talker
    Given the call has 5 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And Bob has the floor with middle priority and a location
    And Bob has sent RTP
    And Carol has sent Floor Request with pre-emptive priority
    And some time has passed
    When Alice sends Floor Release
    Then Carol gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has pre-emptive priority [granted-priority-value]
    And it has the talker's audio SSRC [granted-audio-ssrc]
    And T20 of Carol starts [start-t20]
    And C20 is 1 [reset-c20]
    And the others get Floor Taken [send-floor-taken]
    And it has the I bit [taken-i-bit]
    And it lists the talkers [taken-users]
    And it lists the talkers' audio SSRCs [taken-ssrcs]
    And it lists a location for each talker [taken-locations]
    And it has a later Message Sequence Number [taken-sequence-number]
    And T1 of Carol starts [start-t1]
    And the talkers are Bob and Carol [add-talker]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.2/further-talker
  Scenario: A pre-emptor joins the other talker, with Track Info, a call that is not a normal one and long timers
    Given the call is not a normal one
    And the timers are long
    And the call has 5 participants
    And the group allows 2 talkers
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And Bob has the floor with middle priority and a location
    And Bob has sent RTP
    And Carol has sent Floor Request with pre-emptive priority and Track Info
    And some time has passed
    When Alice sends Floor Release
    Then Carol gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer [granted-duration]
    And it has the Track Info [granted-track-info]
    And it has the Floor Indicator of the call [granted-indicator]
    And the others get Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]
