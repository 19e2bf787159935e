Feature: 6.3.6.3.6 Floor Release

  @branch:6.3.6.3.6 @every-call @every-form
  Scenario: The overriding talker releases the floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Release
    Then Bob is no longer heard [stop-forwarding]
    And T12 is not running [stop-t12]
    And T11 is not running [stop-t11]
    And Alice gets Floor Idle [send-floor-idle]
    And it has the G bit [idle-g-bit]
    And it has a later Message Sequence Number [idle-sequence-number]
    And nobody overrides [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.6
  Scenario: The overriding talker releases the floor, with a call that is not a normal one
    Given the call is not a normal one
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority and Track Info
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Alice gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]
