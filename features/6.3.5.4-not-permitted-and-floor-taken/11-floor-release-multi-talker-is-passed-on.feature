Feature: 6.3.5.4.11 Floor Release Multi Talker is passed on

  @branch:6.3.5.4.11
  Scenario: One of two talkers ends
    Given the call has 4 participants
    And the group allows 2 talkers
    And Bob has the floor
    And Bob has sent RTP
    And some time has passed
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then Carol gets Floor Release Multi Talker [pass-on]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And Carol gets no Floor Release Multi Talker [nothing-else]
