Feature: 6.3.5.4.10 Floor Taken is passed on

  @branch:6.3.5.4.10/multi-talker
  Scenario: A second user talks
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Carol gets Floor Taken [pass-on]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And Carol gets no Floor Taken [nothing-else]

  @branch:6.3.5.4.10/hand-over
  Scenario: The floor is handed over
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Release
    Then Carol gets Floor Taken [pass-on]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And Carol gets no Floor Taken [nothing-else]
