Feature: 6.3.6.3.2 The second floor is granted

  @branch:6.3.6.3.2 @every-call @every-form
  Scenario: The second floor is granted
    Given the group has dual floor
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has pre-emptive priority [granted-priority-value]
    And it has the G bit [granted-g-bit]
    And it has the talker's audio SSRC [granted-audio-ssrc]
    And Alice gets Floor Taken [send-floor-taken]
    And Alice gets Floor Taken naming Bob [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it has the G bit [taken-g-bit]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And T11 starts [start-t11]
    And Bob overrides [enter-dual-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.2
  Scenario: The second floor is granted, with Track Info, a call that is not a normal one and long timers
    Given the call is not a normal one
    And the timers are long
    And the group has dual floor
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority and Track Info
    Then Bob gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer [granted-duration]
    And it has the Track Info [granted-track-info]
    And it has the Floor Indicator of the call [granted-indicator]
    And Alice gets Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]
