Feature: 6.3.4.4.11 The talker leaves

  @branch:6.3.4.4.11/single @every-call
  Scenario: The talker leaves
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice leaves
    Then T1 is not running [stop-t1]
    And T2 is not running [stop-t2]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.11/single
  Scenario: The talker leaves with somebody queued
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice leaves
    Then T2 is not running [stop-t2]
    And the talker is Bob [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.11/single
  Scenario: The talker leaves while its grant is repeated
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    When Alice leaves
    Then T20 is not running [stop-t20]

  @branch:6.3.4.4.11/last-talker
  Scenario: The talker leaves in a multi-talker group
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice leaves
    Then T1 is not running [stop-t1]
    And T2 is not running [stop-t2]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.11/last-talker
  Scenario: The talker leaves as the last, while its grant is repeated
    Given the group allows 2 talkers
    And Carol has the floor
    And Bob has the floor with middle priority
    And Alice has sent Floor Request with pre-emptive priority
    And Carol has sent Floor Release
    And some time has passed
    And Bob has sent Floor Release
    When Alice leaves
    Then T20 of Alice is not running [stop-t20]

  @branch:6.3.4.4.11/one-of-several
  Scenario: The talker leaves while another goes on
    Given the call has 4 participants
    And the group allows 2 talkers
    And Bob has the floor
    And Bob has sent RTP
    And some time has passed
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice leaves
    Then T1 of Alice is not running [stop-t1]
    And T2 of Alice is not running [stop-t2]
    And the others get Floor Release Multi Talker [send-floor-release-multi-talker]
    And it has an SSRC of the talker who has ended [released-ssrc]
    And it has the User ID of the talker who has ended [released-user-id]
    And the talker is Bob [remove-talker]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.11/one-of-several
  Scenario: The talker leaves beside a talker who has been silent
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has the floor
    When Alice leaves
    Then T2 of Alice is not running [stop-t2]

  @branch:6.3.4.4.11/one-of-several
  Scenario: The talker leaves beside another, while its grant is repeated
    Given the group allows 2 talkers
    And Carol has the floor
    And Bob has the floor with middle priority
    And Alice has sent Floor Request with pre-emptive priority
    And Carol has sent Floor Release
    And some time has passed
    When Alice leaves
    Then T20 of Alice is not running [stop-t20]

  @branch:6.3.4.4.11/revoked
  Scenario: The revoked talker leaves
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Alice leaves
    Then Bob gets Floor Granted [await-t3]
    And T1 is not running [stop-t1]
    And T2 is not running [stop-t2]
    And T3 is not running [stop-t3]
    And the talker is Bob [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.11/revoked
  Scenario: The revoked talker leaves with nobody queued
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    When Alice leaves
    Then Bob and Carol get Floor Idle [await-t3]
    And T1 is not running [stop-t1]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
