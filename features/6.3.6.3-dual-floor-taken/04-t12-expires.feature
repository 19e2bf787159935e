Feature: 6.3.6.3.4 T12 expires

  @branch:6.3.6.3.4 @every-call
  Scenario: The overriding talker talks too long
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When T12 expires
    Then T11 is not running [stop-t11]
    And Bob is no longer heard [stop-forwarding]
    And Bob gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 2 [revoke-cause-2]
    And it has the G bit [revoke-g-bit]
    And nobody overrides [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.4
  Scenario: The overriding talker talks too long, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority and Track Info
    And Bob has sent RTP
    And some time has passed
    When T12 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And it has the Track Info [revoke-track-info]
    And it has the Floor Indicator of the call [revoke-indicator]

  @branch:6.3.6.3.4
  Scenario: The overriding talker talks too long, and T12 is shorter than T11
    Given the server has the second set of values
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When T12 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
