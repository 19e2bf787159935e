Feature: 6.3.5.7.5 Floor Taken is passed on

  @branch:6.3.5.7.5
  Scenario: A second user talks
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol has sent RTP
    When Bob sends Floor Request
    Then Carol gets Floor Taken [pass-on]
    And Carol is in 'U: not permitted but sends media' [remain]
    And Carol gets no Floor Taken [nothing-else]
