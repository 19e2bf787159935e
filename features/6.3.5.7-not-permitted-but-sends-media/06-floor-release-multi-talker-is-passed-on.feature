Feature: 6.3.5.7.6 Floor Release Multi Talker is passed on

  @branch:6.3.5.7.6
  Scenario: One of two talkers ends
    Given the call has 4 participants
    And the group allows 2 talkers
    And Bob has the floor
    And Bob has sent RTP
    And some time has passed
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol has sent RTP
    When Alice sends Floor Release
    Then Carol gets Floor Release Multi Talker [pass-on]
    And Carol is in 'U: not permitted but sends media' [remain]
    And Carol gets no Floor Release Multi Talker [nothing-else]
