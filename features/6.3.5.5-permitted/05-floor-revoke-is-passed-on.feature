Feature: 6.3.5.5.5 Floor Revoke is passed on

  @branch:6.3.5.5.5
  Scenario: The talker is revoked
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then Alice gets Floor Revoke [pass-on]
    And Alice is in 'U: pending Floor Revoke' [enter-revoked]
    And Alice gets no Floor Revoke [nothing-else]
