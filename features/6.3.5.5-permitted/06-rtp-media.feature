Feature: 6.3.5.5.6 RTP media

  @branch:6.3.5.5.6/talker @every-call
  Scenario: The talker's media
    Given Alice has the floor
    And some time has passed
    When Alice sends RTP
    Then the arbitration logic acts on it [forward-rtp]
    And Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.6/former-talker
  Scenario: Media after the burst has ended, while another talks
    Given the call has 4 participants
    And the group allows 2 talkers
    And Bob has the floor
    And Bob has sent RTP
    And some time has passed
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Alice has sent Floor Release
    When Alice sends RTP
    Then nobody hears it [discard-media]
    And Bob and Carol get nothing [nothing-else]
