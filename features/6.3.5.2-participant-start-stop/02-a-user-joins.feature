Feature: 6.3.5.2.2 A user joins

  @branch:6.3.5.2.2/originates @every-call
  Scenario: Alice sets up a call
    When Alice sets up the call
    Then Alice is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And the call is in 'G: Floor Idle' [initialize-call]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/invited-idle @every-call
  Scenario: A user is invited to an idle floor
    Given Carol has talked and released the floor
    And some time has passed
    When Dave is invited
    Then Dave gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And Dave is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/invited-idle
  Scenario: A user is invited to an idle floor, with a call that is not a normal one
    Given the call is not a normal one
    And Carol has talked and released the floor
    And some time has passed
    When Dave is invited
    Then Dave gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]

  @branch:6.3.5.2.2/invited-idle
  Scenario: Users are invited at set-up
    When Alice sets up the call
    Then Bob and Carol get Floor Idle [send-floor-idle]
    And Bob is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]

  @branch:6.3.5.2.2/invited-taken @every-call
  Scenario: A user is invited while another talks
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Dave is invited
    Then Dave gets Floor Taken [send-floor-taken]
    And Dave gets Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And Dave is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/invited-taken
  Scenario: A user is invited while another talks, with a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Dave is invited
    Then Dave gets Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]

  @branch:6.3.5.2.2/invited-taken
  Scenario: Users are invited at a set-up with an implicit request
    When Alice sets up the call with an implicit request
    Then Bob and Carol get Floor Taken [send-floor-taken]
    And Bob and Carol get Floor Taken naming Alice [taken-party]
    And it has the talker's audio SSRC [taken-audio-ssrc]

  @branch:6.3.5.2.2/invited-taken
  Scenario: A user is invited during the grace
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Dave is invited
    Then Dave gets Floor Taken [send-floor-taken]
    And Dave gets Floor Taken naming Alice [taken-party]
    And Dave is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]

  @branch:6.3.5.2.2/calls-in-idle @every-call
  Scenario: A user calls in to an idle floor
    Given Carol has talked and released the floor
    And some time has passed
    When Dave calls in
    Then Dave gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And Dave is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/calls-in-idle
  Scenario: A user calls in to an idle floor, with a call that is not a normal one
    Given the call is not a normal one
    And Carol has talked and released the floor
    And some time has passed
    When Dave calls in
    Then Dave gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]

  @branch:6.3.5.2.2/calls-in-taken @every-call
  Scenario: A user calls in while another talks
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Dave calls in
    Then Dave gets Floor Taken [send-floor-taken]
    And Dave gets Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And Dave is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/calls-in-taken
  Scenario: A user calls in while another talks, with a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Dave calls in
    Then Dave gets Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]

  @branch:6.3.5.2.2/implicit-idle @every-call
  Scenario: A user calls in and asks for an idle floor
    Given Carol has talked and released the floor
    And some time has passed
    When Dave calls in with an implicit request
    Then the arbitration logic acts on it [forward-floor-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/implicit-idle
  Scenario: A user who calls in and asks becomes the talker
    Given Carol has talked and released the floor
    And some time has passed
    When Dave calls in with an implicit request
    Then Dave is in 'U: permitted' [forward-floor-request]

  @branch:6.3.5.2.2/implicit-queued @every-call
  Scenario: A user with queueing calls in and asks while another talks
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Dave calls in with an implicit request
    Then nobody gets Floor Revoke [no-floor-revoke]
    And the queue is Dave [enqueue]
    And Dave gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it counts positions from 1 [info-head-is-1]
    And it has a priority that the user may have [info-priority]
    And Dave is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/implicit-queued
  Scenario: A user with queueing calls in and asks while another talks, with a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Dave calls in with an implicit request
    Then Dave gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Floor Indicator of the call [info-indicator]

  @branch:6.3.5.2.2/implicit-queued
  Scenario: That user goes behind one who is queued
    Given Dave has negotiated the default priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Dave calls in with an implicit request
    Then the queue is Bob then Dave [enqueue]
    And Dave gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]

  @branch:6.3.5.2.2/implicit-not-queued @every-call
  Scenario: A user without queueing calls in and asks while another talks
    Given Dave has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Dave calls in with an implicit request
    Then nobody gets Floor Revoke [no-floor-revoke]
    And Dave gets Floor Taken [send-floor-taken]
    And Dave gets Floor Taken naming Alice [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it forbids requests only in a broadcast [taken-permission]
    And it has the talker's audio SSRC [taken-audio-ssrc]
    And Dave is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.5.2.2/implicit-not-queued
  Scenario: A user without queueing calls in and asks while another talks, with a call that is not a normal one
    Given the call is not a normal one
    And Dave has negotiated no queueing
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Dave calls in with an implicit request
    Then Dave gets Floor Taken [send-floor-taken]
    And it has the Floor Indicator of the call [taken-indicator]

  @branch:6.3.5.2.2/invited-taken
  Scenario: Dave is invited while a broadcast is on
    Given the call type is broadcast
    And Alice has the floor
    When Dave is invited
    Then Dave gets Floor Taken [send-floor-taken]
    And it forbids requests only in a broadcast [taken-permission]

  @branch:6.3.5.2.2/calls-in-taken
  Scenario: Dave calls in while a broadcast is on
    Given the call type is broadcast
    And Alice has the floor
    When Dave calls in
    Then Dave gets Floor Taken [send-floor-taken]
    And it forbids requests only in a broadcast [taken-permission]

  @branch:6.3.5.2.2/implicit-idle
  Scenario: A user calls in and asks, and nobody else is there
    Given Alice has left
    And Bob has left
    And Carol has left
    When Dave calls in with an implicit request
    Then the arbitration logic acts on it [forward-floor-request]
