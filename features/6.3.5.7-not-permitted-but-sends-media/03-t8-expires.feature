Feature: 6.3.5.7.3 T8 expires

  @branch:6.3.5.7.3/first-repeat @every-call
  Scenario: Floor Revoke is repeated
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    When T8 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 3 [revoke-cause-3]
    And T8 starts [start-t8]
    And Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.3/first-repeat
  Scenario: Floor Revoke is repeated, with a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    When T8 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And it has the Floor Indicator of the call [revoke-indicator]

  @branch:6.3.5.7.3/first-repeat
  Scenario: Floor Revoke is repeated with the second set of values
    Given the server has the second set of values
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    When T8 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And T8 starts [start-t8]

  @branch:6.3.5.7.3/second-repeat
  Scenario: Floor Revoke is repeated a second time
    Given the server has the second set of values
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And T8 has expired
    When T8 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 3 [revoke-cause-3]
    And T8 starts [start-t8]
    And Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.3/further-repeat
  Scenario: Floor Revoke is repeated a third time
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And T8 has expired
    And T8 has expired
    When T8 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.3/first-repeat
  Scenario: Floor Revoke is repeated while the floor is idle
    Given Bob has talked and released the floor
    And Bob has sent RTP
    When T8 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 3 [revoke-cause-3]
