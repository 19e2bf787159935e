Feature: 6.3.5.5.10 Floor Release Multi Talker is passed on

  @branch:6.3.5.5.10
  Scenario: The other talker ends
    Given the call has 4 participants
    And the group allows 2 talkers
    And Bob has the floor
    And Bob has sent RTP
    And some time has passed
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then Bob gets Floor Release Multi Talker [pass-on]
    And Bob is in 'U: permitted' [remain]
    And Bob gets no Floor Release Multi Talker [nothing-else]
