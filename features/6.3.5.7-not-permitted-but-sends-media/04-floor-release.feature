Feature: 6.3.5.7.4 Floor Release

  @branch:6.3.5.7.4/idle @every-call @every-form
  Scenario: A release while the floor is idle
    Given Bob has talked and released the floor
    And Bob has sent RTP
    When Bob sends Floor Release
    Then Bob gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And T8 is not running [stop-t8]
    And Bob is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.4/idle @every-call
  Scenario: A release while the floor is idle, with an Ack asked for, Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Bob has talked and released the floor
    And Bob has sent RTP
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And Bob gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]
    And it has the Track Info [idle-track-info]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.4/taken @every-call @every-form
  Scenario: A release while another talks
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And it has a later Message Sequence Number [taken-sequence-number]
    And T8 is not running [stop-t8]
    And Bob is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.4/taken @every-call
  Scenario: A release while another talks, with an Ack asked for, Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And Bob gets Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]
    And it has the Track Info [taken-track-info]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.4/taken
  Scenario: A release by a user who is queued
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Bob has sent RTP
    When Bob sends Floor Release
    Then the queue is empty [withdraw-request]

  @branch:6.3.5.7.4/taken
  Scenario: A release by a listener of a broadcast
    Given the call type is broadcast
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And it forbids requests only in a broadcast [taken-permission]

  @branch:6.3.5.7.4/idle
  Scenario: A release after the floor has fallen idle
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And Alice has sent Floor Release
    When Bob sends Floor Release
    Then Bob gets Floor Idle [send-floor-idle]
    And Bob is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]

  @branch:6.3.5.7.4/taken
  Scenario: A release after the floor has been taken
    Given Bob has talked and released the floor
    And Bob has sent RTP
    And Alice has the floor
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And Bob is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]

  @branch:6.3.5.7.4/revoking
  Scenario: A release by a listener of a broadcast, during the grace
    Given the call type is broadcast
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And Bob has sent RTP
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And it forbids requests only in a broadcast [taken-permission]

  @branch:6.3.5.7.4/revoking @every-form
  Scenario: A release during the grace of another
    Given the server has the second set of values
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And Bob is queued
    And Bob has sent RTP
    When Bob sends Floor Release
    Then the queue is empty [withdraw-request]
    And Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And T8 of Bob is not running [stop-t8]
    And Bob is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.4/revoking
  Scenario: A release during the grace of another, with an Ack asked for, Track Info and a call that is not a normal one
    Given the call is not a normal one
    And the server has the second set of values
    And Alice has the floor with Track Info
    And T2 has expired
    And some time has passed
    And Bob is queued with Track Info
    And Bob has sent RTP
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And Bob gets Floor Taken [send-floor-taken]
    And it has the Track Info [taken-track-info]
    And it has the Floor Indicator of the call [taken-indicator]
    And nothing else changes [nothing-else]
