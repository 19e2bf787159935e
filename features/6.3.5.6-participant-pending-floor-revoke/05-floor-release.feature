Feature: 6.3.5.6.5 Floor Release

  @branch:6.3.5.6.5/plain @every-call @every-form
  Scenario: The revoked talker releases the floor
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Release
    Then the arbitration logic acts on it [forward-floor-release]
    And Alice is in 'U: not permitted and Floor Idle' [forward-floor-release]
    And nothing else changes [nothing-else]

  @branch:6.3.5.6.5/plain @every-call
  Scenario: The revoked talker releases the floor, with an Ack asked for and Track Info
    Given Alice has the floor with Track Info
    And T2 has expired
    And some time has passed
    When Alice sends Floor Release with acknowledgement asked and Track Info
    Then Alice gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]

  @branch:6.3.5.6.5/dual
  Scenario: The revoked overriding talker releases the floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    And T12 has expired
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And Bob is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.5.6.5/dual
  Scenario: The revoked overriding talker releases the floor, with an Ack asked for, Track Info and a call that is not a normal one
    Given the call is not a normal one
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority and Track Info
    And Bob has sent RTP
    And some time has passed
    And T12 has expired
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And Bob gets Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]
    And it has the Track Info [taken-track-info]
    And nothing else changes [nothing-else]
