Feature: 6.3.5.4.6 RTP media

  @branch:6.3.5.4.6 @every-call
  Scenario: A listener sends media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends RTP
    Then nobody hears it [discard-media]
    And Bob gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 3 [revoke-cause-3]
    And Bob is in 'U: not permitted but sends media' [enter-sends-media]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.6
  Scenario: A listener sends media, with a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends RTP
    Then Bob gets Floor Revoke [send-floor-revoke]
    And it has the Floor Indicator of the call [revoke-indicator]

  @branch:6.3.5.4.6
  Scenario: A queued user sends media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends RTP
    Then nobody hears it [discard-media]
    And Bob gets Floor Revoke [send-floor-revoke]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.6
  Scenario: A listener sends media during the grace
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Bob sends RTP
    Then nobody hears it [discard-media]
    And Bob gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 3 [revoke-cause-3]
