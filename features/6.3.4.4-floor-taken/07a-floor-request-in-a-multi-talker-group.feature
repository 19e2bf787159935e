Feature: 6.3.4.4.7a Floor Request in a multi-talker group

  @branch:6.3.4.4.7a/revoke @every-form
  Scenario: A request pre-empts
    Given the group allows 2 talkers
    And Carol has the floor with middle priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Revoke [choose-lowest]
    And Carol gets no Floor Revoke [choose-lowest]
    And Alice gets Floor Revoke [set-cause-4]
    And it has Reject Cause 4 [set-cause-4]
    And the call is in 'G: pending Floor Revoke' [enter-pending-revoke]
    And the queue is Bob [enqueue-first]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it counts positions from 1 [info-head-is-1]
    And it has pre-emptive priority [info-priority]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.7a/revoke
  Scenario: A request pre-empts, with Track Info
    Given the group allows 2 talkers
    And Carol has the floor with middle priority
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority and Track Info
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Track Info [info-track-info]

  @branch:6.3.4.4.7a/revoke
  Scenario: A request pre-empts, and T1 is shorter than the grace
    Given the server has the second set of values
    And the group allows 2 talkers
    And Carol has the floor with middle priority
    And Alice has the floor
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then T1 of Alice is not running [stop-t1]

  @branch:6.3.4.4.7a/revoke
  Scenario: A request pre-empts past one that is queued
    Given the call has 4 participants
    And the group allows 2 talkers
    And Carol has the floor with middle priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Dave is queued
    When Bob sends Floor Request with pre-emptive priority
    Then the queue is Bob then Dave [enqueue-first]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]

  @branch:6.3.4.4.7a/revoke
  Scenario: A queued user pre-empts
    Given the call has 4 participants
    And the group allows 2 talkers
    And Carol has the floor with middle priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Dave is queued
    And Bob is queued
    When Bob sends Floor Request with pre-emptive priority
    Then the queue is Bob then Dave [enqueue-first]

  @branch:6.3.4.4.7a/revoke
  Scenario: A request pre-empts the first of two talkers
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol has the floor with middle priority
    When Bob sends Floor Request with pre-emptive priority
    Then Alice gets Floor Revoke [choose-lowest]
    And Carol gets no Floor Revoke [choose-lowest]

  @branch:6.3.4.4.7a/revoke
  Scenario: A request pre-empts a talker whose grant is repeated
    Given the call has 4 participants
    And the group allows 2 talkers
    And Carol has the floor with middle priority
    And Carol has sent RTP
    And some time has passed
    And Dave has the floor with middle priority
    And Alice is queued
    And T2 of Carol has expired
    And Carol has sent Floor Release
    When Bob sends Floor Request with pre-emptive priority
    Then T20 of Alice is not running [stop-t20]

  @branch:6.3.4.4.7a/room @every-form
  Scenario: A second talker
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with middle priority
    Then the talkers are Alice and Bob [add-talker]
    And Bob gets Floor Granted [send-floor-granted]
    And it has a priority that the user may have [granted-priority]
    And it has middle priority [granted-priority-value]
    And it has the I bit [granted-i-bit]
    And it has the talker's audio SSRC [granted-audio-ssrc]
    And the others get Floor Taken [send-floor-taken]
    And the others get Floor Taken naming Bob [taken-party]
    And it has a later Message Sequence Number [taken-sequence-number]
    And it has the I bit [taken-i-bit]
    And it lists the talkers [taken-users]
    And it lists the talkers' audio SSRCs [taken-ssrcs]
    And T1 of Bob starts [start-t1]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.7a/room
  Scenario: A second talker, with long timers
    Given the timers are long
    And the group allows 2 talkers
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with middle priority and Track Info
    Then Bob gets Floor Granted [send-floor-granted]
    And it has the Duration of the timer [granted-duration]

  @branch:6.3.4.4.7a/room
  Scenario: A third talker
    Given the call has 4 participants
    And the group allows 3 talkers
    And Alice has the floor
    And Bob has the floor with middle priority
    When Carol sends Floor Request
    Then the talkers are Alice, Bob and Carol [add-talker]
    And Carol gets Floor Granted [send-floor-granted]
    And it has the talker's audio SSRC [granted-audio-ssrc]
    And the others get Floor Taken [send-floor-taken]
    And the others get Floor Taken naming Carol [taken-party]
    And it lists the talkers [taken-users]
    And it lists the talkers' audio SSRCs [taken-ssrcs]

  @branch:6.3.4.4.7a/room
  Scenario: A second talker with a pre-emptive request
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Granted [send-floor-granted]
    And nothing else changes [nothing-else]

  Scenario: A queued user who has pre-empted is not granted twice
    Given the group allows 2 talkers
    And Alice has the floor
    And Carol has the floor with middle priority
    And Bob is queued
    And Bob has sent Floor Request with pre-emptive priority
    And Alice has sent Floor Release
    And Carol has sent Floor Release
    When Bob sends Floor Release
    Then everyone gets Floor Idle [6.3.4.4.7a/queued-once]
