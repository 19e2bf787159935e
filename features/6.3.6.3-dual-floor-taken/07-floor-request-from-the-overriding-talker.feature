Feature: 6.3.6.3.7 Floor Request from the overriding talker

  @branch:6.3.6.3.7 @every-call @every-form
  Scenario: The overriding talker asks again
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has pre-emptive priority [granted-priority-value]
    And Bob overrides [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.7
  Scenario: The overriding talker asks again, with Track Info, a call that is not a normal one and long timers
    Given the call is not a normal one
    And the timers are long
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority and Track Info
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority and Track Info
    Then Bob gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer or of what is left [granted-duration-left]
    And it has the Track Info [granted-track-info]
    And it has the Floor Indicator of the call [granted-indicator]
