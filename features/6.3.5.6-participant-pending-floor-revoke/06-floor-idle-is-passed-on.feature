Feature: 6.3.5.6.6 Floor Idle is passed on

  @branch:6.3.5.6.6
  Scenario: The revoked talker releases the floor
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Release
    Then Alice gets Floor Idle [pass-on]
    And T8 is not running [stop-t8]
    And Alice is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And Alice gets no Floor Idle [nothing-else]

  @branch:6.3.5.6.6
  Scenario: The grace ends
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When T3 expires
    Then Alice gets Floor Idle [pass-on]
    And T8 is not running [stop-t8]
    And Alice is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And Alice gets no Floor Idle [nothing-else]

  @branch:6.3.5.6.6
  Scenario: The overridden talker ends after the overriding one has been revoked
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    And T12 has expired
    When Alice sends Floor Release
    Then Bob gets Floor Idle [pass-on]
    And T8 is not running [stop-t8]
    And Bob is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And Bob gets no Floor Idle [nothing-else]
