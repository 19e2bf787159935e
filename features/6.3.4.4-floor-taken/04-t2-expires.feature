Feature: 6.3.4.4.4 T2 expires

  @branch:6.3.4.4.4 @every-call
  Scenario: The talker talks too long
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then Alice gets Floor Revoke [set-cause-2]
    And it has Reject Cause 2 [set-cause-2]
    And the call is in 'G: pending Floor Revoke' [enter-pending-revoke]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.4
  Scenario: The talker talks too long, and T1 is shorter than the grace
    Given the server has the second set of values
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then T1 is not running [stop-t1]

  @branch:6.3.4.4.4
  Scenario: One of two talkers talks too long
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has the floor
    When T2 of Alice expires
    Then Alice gets Floor Revoke [set-cause-2]
    And it has Reject Cause 2 [set-cause-2]
    And the call is in 'G: pending Floor Revoke' [enter-pending-revoke]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.4
  Scenario: A talker who was pre-empted before talks too long
    Given Alice has the floor
    And Bob has sent Floor Request with pre-emptive priority
    And Alice has sent Floor Release
    And Bob has sent Floor Release
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then Alice gets Floor Revoke [set-cause-2]
    And it has Reject Cause 2 [set-cause-2]
