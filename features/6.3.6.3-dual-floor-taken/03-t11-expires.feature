Feature: 6.3.6.3.3 T11 expires

  @branch:6.3.6.3.3 @every-call
  Scenario: The overriding talker's media ends
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When T11 expires
    Then T12 is not running [stop-t12]
    And Bob is no longer heard [stop-forwarding]
    And Alice gets Floor Idle [send-floor-idle]
    And it has the G bit [idle-g-bit]
    And it has a later Message Sequence Number [idle-sequence-number]
    And nobody overrides [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.3
  Scenario: The overriding talker's media ends, with a call that is not a normal one
    Given the call is not a normal one
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority and Track Info
    And Bob has sent RTP
    And some time has passed
    When T11 expires
    Then Alice gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]
