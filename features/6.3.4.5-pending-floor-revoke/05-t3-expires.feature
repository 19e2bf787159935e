Feature: 6.3.4.5.5 T3 expires

  @branch:6.3.4.5.5/single @every-call
  Scenario: The grace ends
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    When T3 expires
    Then Alice is no longer heard [stop-forwarding]
    And T1 is not running [stop-t1]
    And nobody gets Floor Release Multi Talker [no-floor-release-multi-talker]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.5/single
  Scenario: The grace ends for a pre-emptor
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    And Alice has sent RTP
    When T3 expires
    Then T2 is not running [stop-t2]
    And nobody gets Floor Idle [no-idle-before-taken]
    And the talker is Bob [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.5/others-go-on
  Scenario: The grace ends while another goes on
    Given the call has 4 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And some time has passed
    And Bob has the floor
    And T2 of Alice has expired
    And Alice has sent RTP
    When T3 expires
    Then Alice is no longer heard [stop-forwarding]
    And T1 of Alice is not running [stop-t1]
    And T2 of Alice is not running [stop-t2]
    And the talker is Bob [remove-talker]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And nobody gets Floor Granted [no-floor-granted]
    And nobody gets Floor Taken [no-floor-taken]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.5/multi-talker
  Scenario: The grace ends for a pre-emptor in a multi-talker group
    Given the call has 5 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And Bob has the floor with middle priority and a location
    And Bob has sent RTP
    And Carol has sent Floor Request with pre-emptive priority
    And some time has passed
    And Alice has sent RTP
    When T3 expires
    Then Alice is no longer heard [stop-forwarding]
    And T1 of Alice is not running [stop-t1]
    And T2 of Alice is not running [stop-t2]
    And the talkers are Bob and Carol [remove-talker]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And nobody gets Floor Idle [no-idle-before-taken]
    And Carol gets Floor Granted [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.5/multi-talker
  Scenario: The grace ends for a pre-emptor, beside a talker who has been silent
    Given the call has 5 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And Bob has the floor with middle priority and a location
    And Carol has sent Floor Request with pre-emptive priority
    And some time has passed
    And Alice has sent RTP
    When T3 expires
    Then T2 of Alice is not running [stop-t2]

  @branch:6.3.4.5.5/multi-talker
  Scenario: The grace ends with no talker left
    Given the group allows 2 talkers
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    When T3 expires
    Then the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
