Feature: 6.3.5.5.3 Floor Release

  @branch:6.3.5.5.3/plain @every-call @every-form
  Scenario: The talker releases the floor
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then the arbitration logic acts on it [forward-floor-release]
    And Alice is in 'U: not permitted and Floor Idle' [forward-floor-release]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.3/plain @every-call
  Scenario: The talker releases the floor, with an Ack asked for and Track Info
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release with acknowledgement asked and Track Info
    Then Alice gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.3/overriding @every-form
  Scenario: The overriding talker releases the floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Release
    Then Bob is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And the arbitration logic acts on it [forward-floor-release]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.3/overriding
  Scenario: The overriding talker releases the floor, with an Ack asked for and Track Info
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority and Track Info
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.3/overridden @every-form
  Scenario: The overridden talker releases the floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then Alice is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And the talker is Bob [forward-floor-release]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.3/overridden
  Scenario: The overridden talker releases the floor, with an Ack asked for and Track Info
    Given the group has dual floor
    And Alice has the floor with Track Info
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Alice sends Floor Release with acknowledgement asked and Track Info
    Then Alice gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]
