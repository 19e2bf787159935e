Feature: 6.3.5.5.4 Floor Idle is passed on

  @branch:6.3.5.5.4/overridden
  Scenario: The overriding talker ends
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Release
    Then Alice gets Floor Idle [pass-on]
    And Alice is in 'U: permitted' [remain]
    And Alice gets no Floor Idle [nothing-else]

  @branch:6.3.5.5.4/plain
  Scenario: The talker releases the floor
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then Alice gets Floor Idle [pass-on]
    And Alice is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And Alice gets no Floor Idle [nothing-else]

  @branch:6.3.5.5.4/plain
  Scenario: The talker's media ends
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T1 expires
    Then Alice gets Floor Idle [pass-on]
    And Alice is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And Alice gets no Floor Idle [nothing-else]
