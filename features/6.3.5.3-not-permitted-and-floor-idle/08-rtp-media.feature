Feature: 6.3.5.3.8 RTP media

  @branch:6.3.5.3.8/after-release @every-call
  Scenario: Media after a release
    Given Carol has talked and released the floor
    And some time has passed
    When Carol sends RTP
    Then nobody hears it [discard-media]
    And Carol gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 3 [revoke-cause-3]
    And Carol is in 'U: not permitted but sends media' [enter-sends-media]
    And nothing else changes [nothing-else]

  @branch:6.3.5.3.8/after-release
  Scenario: Media after a release, with a call that is not a normal one
    Given the call is not a normal one
    And Carol has talked and released the floor
    And some time has passed
    When Carol sends RTP
    Then Carol gets Floor Revoke [send-floor-revoke]
    And it has the Floor Indicator of the call [revoke-indicator]

  @branch:6.3.5.3.8/otherwise @every-call
  Scenario: Media from a user who has not talked
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends RTP
    Then nobody hears it [discard-media]
    And nobody gets Floor Revoke [no-floor-revoke]
    And Bob is in 'U: not permitted and Floor Idle' [remain]
    And Alice and Carol get nothing [nothing-else]

  @branch:6.3.5.3.8/otherwise
  Scenario: Media after the end of the media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And T1 has expired
    When Alice sends RTP
    Then nobody hears it [discard-media]
    And nobody gets Floor Revoke [no-floor-revoke]

  @branch:6.3.5.3.8/after-release @every-call
  Scenario: Media of the originator after its release
    Given Alice has talked and released the floor
    And some time has passed
    When Alice sends RTP
    Then nobody hears it [discard-media]
    And Alice gets Floor Revoke [send-floor-revoke]
