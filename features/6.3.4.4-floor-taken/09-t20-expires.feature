Feature: 6.3.4.4.9 T20 expires

  @branch:6.3.4.4.9/repeat @every-call
  Scenario: Floor Granted is repeated
    Given Bob has the floor with high priority
    And Alice is queued with low priority
    And Bob has sent Floor Release
    When T20 expires
    Then Alice gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has low priority [granted-priority-value]
    And it has no other audio SSRC than before [granted-same-audio-ssrc]
    And T20 starts [start-t20]
    And C20 goes up by 1 [count-c20]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.9/repeat
  Scenario: Floor Granted is repeated, with a call that is not a normal one and long timers
    Given the call is not a normal one
    And the timers are long
    And Bob has the floor with high priority
    And Alice is queued with low priority
    And Bob has sent Floor Release
    When T20 expires
    Then Alice gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer [granted-duration]
    And it has the Floor Indicator of the call [granted-indicator]

  @branch:6.3.4.4.9/last-repeat
  Scenario: The last repeat
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    And C20 is one below its limit
    When T20 expires
    Then Alice gets Floor Granted [send-floor-granted]
    And T20 starts [start-t20]
    And C20 goes up by 1 [count-c20]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.9/last-repeat
  Scenario: The last repeat, with long timers
    Given the timers are long
    And Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    And C20 is one below its limit
    When T20 expires
    Then Alice gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer [granted-duration]
