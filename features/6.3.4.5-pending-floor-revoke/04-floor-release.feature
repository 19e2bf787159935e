Feature: 6.3.4.5.4 Floor Release

  @branch:6.3.4.5.4/single @every-call @every-form
  Scenario: The revoked talker releases the floor
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    When Alice sends Floor Release
    Then Alice is no longer heard [stop-forwarding]
    And T1 is not running [stop-t1]
    And T3 is not running [stop-t3]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.4/single
  Scenario: The revoked talker releases the floor for a pre-emptor
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    And Alice has sent RTP
    When Alice sends Floor Release
    Then T2 is not running [stop-t2]
    And the talker is Bob [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.4/others-go-on
  Scenario: The revoked talker releases the floor while another goes on
    Given the call has 4 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And some time has passed
    And Bob has the floor
    And T2 of Alice has expired
    And Alice has sent RTP
    When Alice sends Floor Release
    Then Alice is no longer heard [stop-forwarding]
    And T1 of Alice is not running [stop-t1]
    And T3 of Alice is not running [stop-t3]
    And T2 of Alice is not running [stop-t2]
    And the talker is Bob [remove-talker]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And nobody gets Floor Granted [no-floor-granted]
    And nobody gets Floor Taken [no-floor-taken]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.4/multi-talker
  Scenario: The revoked talker releases the floor for a pre-emptor in a multi-talker group
    Given the call has 5 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And Bob has the floor with middle priority and a location
    And Bob has sent RTP
    And Carol has sent Floor Request with pre-emptive priority
    And some time has passed
    And Alice has sent RTP
    When Alice sends Floor Release
    Then Alice is no longer heard [stop-forwarding]
    And T1 of Alice is not running [stop-t1]
    And T3 of Alice is not running [stop-t3]
    And T2 of Alice is not running [stop-t2]
    And the talkers are Bob and Carol [remove-talker]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And Carol gets Floor Granted [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.4/multi-talker
  Scenario: The revoked talker releases the floor for a pre-emptor, beside a talker who has been silent
    Given the call has 5 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And Bob has the floor with middle priority and a location
    And Carol has sent Floor Request with pre-emptive priority
    And some time has passed
    And Alice has sent RTP
    When Alice sends Floor Release
    Then T2 of Alice is not running [stop-t2]

  @branch:6.3.4.5.4/multi-talker
  Scenario: The revoked talker releases the floor with no talker left
    Given the group allows 2 talkers
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    When Alice sends Floor Release
    Then the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And the call is in 'G: Floor Idle' [enter-floor-idle]

  @branch:6.3.4.5.4/other-talker
  Scenario: The other talker releases the floor
    Given the call has 4 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And some time has passed
    And Bob has the floor
    And T2 of Alice has expired
    And Bob has sent RTP
    When Bob sends Floor Release
    Then Bob is no longer heard [stop-forwarding]
    And T1 of Bob is not running [stop-t1]
    And T2 of Bob is not running [stop-t2]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And the talker is Alice [remove-talker]
    And the call is in 'G: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.4/other-talker
  Scenario: The other talker releases the floor while its grant is repeated
    Given the call has 4 participants
    And the group allows 2 talkers
    And Carol has the floor
    And Alice has the floor with low priority
    And Bob has sent Floor Request with pre-emptive priority
    And Carol has sent Floor Release
    And Dave has sent Floor Request with pre-emptive priority
    And Dave has sent Floor Release
    When Bob sends Floor Release
    Then T20 of Bob is not running [stop-t20]
