Feature: 6.3.4.5.6 T1 expires

  @branch:6.3.4.5.6/single @every-call
  Scenario: The revoked talker's media ends
    Given the server has the second set of values
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    When T1 of Alice expires
    Then T3 is not running [stop-t3]
    And Alice is no longer heard [stop-forwarding]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.6/single
  Scenario: The revoked talker's media ends for a pre-emptor
    Given the server has the second set of values
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    And Alice has sent RTP
    When T1 of Alice expires
    Then T2 is not running [stop-t2]
    And the talker is Bob [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.6/others-go-on
  Scenario: The revoked talker's media ends while another goes on
    Given the server has the second set of values
    And the call has 4 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Bob has the floor with middle priority
    And Alice has sent RTP
    And Carol has sent Floor Request with pre-emptive priority
    And Carol has sent Floor Release
    And Alice has sent RTP
    When T1 of Alice expires
    Then T3 of Alice is not running [stop-t3]
    And Alice is no longer heard [stop-forwarding]
    And T2 of Alice is not running [stop-t2]
    And the talker is Bob [remove-talker]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And nobody gets Floor Granted [no-floor-granted]
    And nobody gets Floor Taken [no-floor-taken]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.6/multi-talker
  Scenario: The revoked talker's media ends with no talker left
    Given the server has the second set of values
    And the group allows 2 talkers
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    When T1 of Alice expires
    Then T3 of Alice is not running [stop-t3]
    And Alice is no longer heard [stop-forwarding]
    And T2 of Alice is not running [stop-t2]
    And there is no talker [remove-talker]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.6/other-talker
  Scenario: The other talker's media ends
    Given the server has the second set of values
    And the call has 4 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Bob has the floor with middle priority
    And Alice has sent RTP
    And Carol has sent Floor Request with pre-emptive priority
    And Carol has sent Floor Release
    And Bob has sent RTP
    When T1 of Bob expires
    Then Bob is no longer heard [stop-forwarding]
    And T2 of Bob is not running [stop-t2]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And the talker is Alice [remove-talker]
    And the call is in 'G: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.6/other-talker
  Scenario: The other talker's media ends after a grant from the queue
    Given the server has the second set of values
    And the call has 4 participants
    And the group allows 2 talkers
    And Carol has the floor
    And Alice has the floor with low priority
    And Bob has sent Floor Request with pre-emptive priority
    And Carol has sent Floor Release
    And Dave has sent Floor Request with pre-emptive priority
    And Dave has sent Floor Release
    When T1 of Bob expires
    Then T20 of Bob is not running [stop-t20]
