Feature: 6.3.4.6.2 Call release

  @branch:6.3.4.6.2/floor-idle
  Scenario: The call is released in 'G: Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When the call is released
    Then Carol is no longer heard [stop-forwarding]
    And no timer is running [stop-timers]
    And the call is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.4.6.2/floor-taken
  Scenario: The call is released in 'G: Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    When the call is released
    Then Alice is no longer heard [stop-forwarding]
    And no timer is running [stop-timers]
    And the call is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.4.6.2/pending-revoke
  Scenario: The call is released in 'G: pending Floor Revoke'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When the call is released
    Then Alice is no longer heard [stop-forwarding]
    And no timer is running [stop-timers]
    And the call is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]
