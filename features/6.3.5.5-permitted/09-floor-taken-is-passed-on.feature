Feature: 6.3.5.5.9 Floor Taken is passed on

  @branch:6.3.5.5.9/overridden
  Scenario: The talker is overridden
    Given the group has dual floor
    And Alice has the floor
    And Alice has sent RTP
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Taken [pass-on]
    And Alice is in 'U: permitted' [remain]
    And Alice gets no Floor Taken [nothing-else]

  @branch:6.3.5.5.9/multi-talker
  Scenario: A second user talks
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Alice gets Floor Taken [pass-on]
    And Alice is in 'U: permitted' [remain]
    And Alice gets no Floor Taken [nothing-else]

  @branch:6.3.5.5.9/hand-over
  Scenario: The floor is handed over
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Release
    Then Alice gets Floor Taken [pass-on]
    And Alice is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And Alice gets no Floor Taken [nothing-else]
