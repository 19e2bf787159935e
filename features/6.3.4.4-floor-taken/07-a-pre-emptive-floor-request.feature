Feature: 6.3.4.4.7 A pre-emptive Floor Request

  @branch:6.3.4.4.7/revoke @every-call @every-form
  Scenario: A request pre-empts
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Revoke [set-cause-4]
    And it has Reject Cause 4 [set-cause-4]
    And the call is in 'G: pending Floor Revoke' [enter-pending-revoke]
    And the queue is Bob [enqueue-first]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it counts positions from 1 [info-head-is-1]
    And it has pre-emptive priority [info-priority]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.7/revoke
  Scenario: A request pre-empts, with Track Info
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority and Track Info
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Track Info [info-track-info]

  @branch:6.3.4.4.7/revoke
  Scenario: A request pre-empts, and T1 is shorter than the grace
    Given the server has the second set of values
    And Alice has the floor
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then T1 is not running [stop-t1]

  @branch:6.3.4.4.7/revoke
  Scenario: A request pre-empts past one that is queued
    Given the call has 4 participants
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Dave is queued
    When Bob sends Floor Request with pre-emptive priority
    Then the queue is Bob then Dave [enqueue-first]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]

  @branch:6.3.4.4.7/revoke
  Scenario: A queued user pre-empts
    Given the call has 4 participants
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Dave is queued
    And Bob is queued
    When Bob sends Floor Request with pre-emptive priority
    Then the queue is Bob then Dave [enqueue-first]

  @branch:6.3.4.4.7/revoke
  Scenario: A request pre-empts while a grant is repeated
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then T20 is not running [stop-t20]

  Scenario: A request pre-empts while the queue is full
    Given Alice has the floor
    And some time has passed
    And the queue has been filled
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Revoke [6.3.4.4.7/full-queue]
    And the queue begins with Bob [6.3.4.4.7/full-queue]

  @branch:6.3.4.4.7/cut-in @every-call @every-form
  Scenario: A user cuts in
    Given the group has audio cut-in
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then T1 of Alice is not running [stop-t1]
    And Alice gets Floor Revoke [set-cause-4]
    And it has Reject Cause 4 [set-cause-4]
    And Alice gets Floor Revoke [enter-pending-revoke]
    And Bob gets Floor Granted [enqueue-first]
    And the talker is Bob [enqueue-first]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.7/cut-in
  Scenario: A user cuts in on one that has cut in with a higher priority
    Given the group has audio cut-in
    And Carol has the floor
    And Alice has the floor with the highest priority
    And some time has passed
    When Bob sends Floor Request
    Then T20 of Alice is not running [stop-t20]
    And Bob gets Floor Granted [enqueue-first]

  @branch:6.3.4.4.7/dual @every-call @every-form
  Scenario: A request overrides
    Given the group has dual floor
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then the arbitration logic acts on it [start-dual]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.7/dual
  Scenario: A queued user overrides
    Given the group has dual floor
    And Alice has the floor
    And Bob is queued
    And Carol is queued
    When Bob sends Floor Request with pre-emptive priority
    Then the queue is Carol [withdraw-request]

  @branch:6.3.4.4.7/revoke
  Scenario: A talker who has talked too long before is pre-empted
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent Floor Release
    And Alice has the floor
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Revoke [set-cause-4]
    And it has Reject Cause 4 [set-cause-4]
