Feature: 6.3.5.4.5 Floor Release

  @branch:6.3.5.4.5/queueing @every-call @every-form
  Scenario: A queued user withdraws
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Carol is queued
    When Bob sends Floor Release
    Then the queue is Carol [withdraw-request]
    And Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.5/queueing @every-call
  Scenario: A queued user withdraws, with an Ack asked for, Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob is queued with Track Info
    And Carol is queued
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And Bob gets Floor Taken [send-floor-taken]
    And it has the Track Info [taken-track-info]
    And it has the Floor Indicator of the call [taken-indicator]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.5/queueing
  Scenario: A listener who is not queued sends Floor Release
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    When Bob sends Floor Release
    Then the queue is Carol [withdraw-request]
    And Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.5/queueing
  Scenario: A pre-emptor withdraws during the grace
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Bob sends Floor Release
    Then the queue is empty [withdraw-request]
    And Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.5/queueing
  Scenario: A queued user withdraws by its Track Info
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued with Track Info
    When Bob sends Floor Release with Track Info
    Then the queue is empty [withdraw-request]

  @branch:6.3.5.4.5/pre-emptor
  Scenario: A pre-emptor without queueing withdraws
    Given Bob has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Bob sends Floor Release
    Then the queue is empty [withdraw-request]
    And Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.5/no-queueing @every-call @every-form
  Scenario: A listener without queueing sends Floor Release
    Given Bob has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And Bob gets Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.5/no-queueing @every-call
  Scenario: A listener without queueing sends Floor Release, with an Ack asked for, Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Bob has negotiated no queueing
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And Bob gets Floor Taken [send-floor-taken]
    And it has the Track Info [taken-track-info]
    And it has the Floor Indicator of the call [taken-indicator]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.5/queueing
  Scenario: A listener of a broadcast sends Floor Release, with queueing
    Given the call type is broadcast
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And it forbids requests only in a broadcast [taken-permission]

  @branch:6.3.5.4.5/no-queueing
  Scenario: A listener of a broadcast sends Floor Release, with no queueing
    Given the call type is broadcast
    And Bob has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And it forbids requests only in a broadcast [taken-permission]

  @branch:6.3.5.4.5/queueing @every-call
  Scenario: The only queued user withdraws
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Release
    Then the queue is empty [withdraw-request]
    And Bob gets Floor Taken [send-floor-taken]

  @branch:6.3.5.4.5/queueing
  Scenario: A listener sends Floor Release while nobody is queued
    Given Alice has the floor
    And some time has passed
    When Bob sends Floor Release
    Then Bob gets Floor Taken [send-floor-taken]
    And nothing else changes [nothing-else]
