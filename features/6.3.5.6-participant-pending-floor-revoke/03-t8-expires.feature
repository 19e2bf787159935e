Feature: 6.3.5.6.3 T8 expires

  @branch:6.3.5.6.3/first-repeat @every-call
  Scenario: Floor Revoke is repeated
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When T8 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 2 [revoke-cause]
    And T8 starts [start-t8]
    And Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.6.3/first-repeat
  Scenario: Floor Revoke is repeated, with a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And T2 has expired
    And some time has passed
    When T8 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has the Floor Indicator of the first [revoke-same-indicator]

  @branch:6.3.5.6.3/first-repeat
  Scenario: Floor Revoke is repeated with the second set of values
    Given the server has the second set of values
    And Alice has the floor
    And T2 has expired
    And some time has passed
    When T8 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And T8 starts [start-t8]

  @branch:6.3.5.6.3/second-repeat
  Scenario: Floor Revoke is repeated a second time
    Given the server has the second set of values
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And T8 has expired
    When T8 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 2 [revoke-cause]
    And T8 starts [start-t8]
    And Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.6.3/first-repeat
  Scenario: Floor Revoke for a pre-emptor is repeated
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When T8 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has Reject Cause 4 [revoke-cause]

  @branch:6.3.5.6.3/first-repeat
  Scenario: Floor Revoke is repeated after an upgrade
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    And Bob has upgraded the call to emergency
    When T8 expires
    Then Alice gets Floor Revoke [send-floor-revoke]
    And it has the Floor Indicator from before the upgrade [revoke-old-indicator]

  @branch:6.3.5.6.3/further-repeat
  Scenario: Floor Revoke is repeated a third time
    Given the server has the second set of values
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    And T12 has expired
    And T8 has expired
    And T8 has expired
    When T8 expires
    Then Bob gets Floor Revoke [send-floor-revoke]
    And nothing else changes [nothing-else]
