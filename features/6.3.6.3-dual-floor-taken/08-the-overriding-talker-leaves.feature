Feature: 6.3.6.3.8 The overriding talker leaves

  @branch:6.3.6.3.8 @every-call
  Scenario: The overriding talker leaves
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Bob leaves
    Then Alice gets Floor Idle [send-floor-idle]
    And it has the G bit [idle-g-bit]
    And it has a later Message Sequence Number [idle-sequence-number]
    And T11 is not running [stop-t11]
    And T12 is not running [stop-t12]
    And nobody overrides [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.8
  Scenario: The overriding talker leaves, with a call that is not a normal one
    Given the call is not a normal one
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority and Track Info
    And Bob has sent RTP
    And some time has passed
    When Bob leaves
    Then Alice gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]
