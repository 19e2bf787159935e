Feature: 6.3.5.6.8 Floor Release Multi Talker is passed on

  @branch:6.3.5.6.8
  Scenario: The other talker ends
    Given the call has 4 participants
    And the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And some time has passed
    And Bob has the floor
    And T2 of Alice has expired
    When Bob sends Floor Release
    Then Alice gets Floor Release Multi Talker [pass-on]
    And Alice is in 'U: pending Floor Revoke' [remain]
    And Alice gets no Floor Release Multi Talker [nothing-else]
