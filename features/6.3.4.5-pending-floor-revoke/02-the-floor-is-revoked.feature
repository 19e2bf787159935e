Feature: 6.3.4.5.2 The floor is revoked

  @branch:6.3.4.5.2 @every-call
  Scenario: The floor is revoked for a long burst
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 2 [revoke-cause]
    And T3 starts [start-t3]
    And the call is in 'G: pending Floor Revoke' [enter-pending-revoke]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.2
  Scenario: The floor is revoked for a long burst, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has the Floor Indicator of the call [revoke-indicator]
    And it has the Track Info [revoke-track-info]

  @branch:6.3.4.5.2
  Scenario: The floor is revoked for a pre-emptive request
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Revoke [send-floor-revoke]
    And T3 starts [start-t3]
    And the call is in 'G: pending Floor Revoke' [enter-pending-revoke]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.2
  Scenario: The floor is revoked for a pre-emptive request, with Track Info
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has the Track Info [revoke-track-info]

  @branch:6.3.4.5.2
  Scenario: The floor is revoked in a multi-talker group
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has the I bit [revoke-i-bit]

  @branch:6.3.4.5.2
  Scenario: A grant from the queue is revoked
    Given Carol has the floor
    And Alice is queued with Track Info
    And Carol has sent Floor Release
    When T2 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has the Track Info [revoke-track-info]
