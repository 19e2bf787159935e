Feature: 6.3.5.4.4 Floor Request

  @branch:6.3.5.4.4/broadcast @every-call @every-form
  Scenario: A listener of a broadcast asks
    Given the call type is broadcast
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 5 [deny-cause-5]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/broadcast
  Scenario: A listener of a broadcast asks, with Track Info
    Given the call type is broadcast
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]
    And it has the Floor Indicator of the call [deny-indicator]

  @branch:6.3.5.4.4/broadcast
  Scenario: A listener of a broadcast asks to pre-empt
    Given the call type is broadcast
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 5 [deny-cause-5]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/cut-in-receive-only
  Scenario: A user who may only listen cuts in
    Given the group has audio cut-in
    And Bob may only listen
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/receive-only @every-call @every-form
  Scenario: A user who may only listen asks
    Given Bob may only listen
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 1 or 5 [deny-cause-1-or-5]
    And it has Reject Cause 5 [deny-cause-5]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/receive-only
  Scenario: A user who may only listen asks, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Bob may only listen
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]
    And it has the Floor Indicator of the call [deny-indicator]

  @branch:6.3.5.4.4/receive-only
  Scenario: A user who may only listen asks where there is room
    Given the group allows 2 talkers
    And Bob may only listen
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/cut-in
  Scenario: A user cuts in
    Given the group has audio cut-in
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then the arbitration logic acts on it [forward-floor-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/multi-talker
  Scenario: A user asks where there is room
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then the arbitration logic acts on it [forward-floor-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/multi-talker
  Scenario: A user with neither queueing nor a priority asks where there is room
    Given the group allows 2 talkers
    And Bob has negotiated neither queueing nor a priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then the arbitration logic acts on it [forward-floor-request]

  @branch:6.3.5.4.4/neither @every-call @every-form
  Scenario: A user with neither queueing nor a priority asks
    Given Bob has negotiated neither queueing nor a priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 1 [deny-cause-1]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/neither
  Scenario: A user with neither queueing nor a priority asks, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Bob has negotiated neither queueing nor a priority
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]
    And it has the Floor Indicator of the call [deny-indicator]

  @branch:6.3.5.4.4/neither
  Scenario: That user asks with the highest priority
    Given Bob has negotiated neither queueing nor a priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with the highest priority
    Then Bob gets Floor Deny [send-floor-deny]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/repeat @every-call @every-form
  Scenario: A queued user asks again
    Given Alice has the floor with high priority
    And some time has passed
    And Bob is queued with low priority
    And Carol is queued with low priority
    When Bob sends Floor Request with low priority
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it counts positions from 1 [info-head-is-1]
    And it has low priority [info-priority]
    And the queue is Bob then Carol [keep-place]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/repeat
  Scenario: A queued user asks again, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with high priority
    And some time has passed
    And Bob is queued with low priority and Track Info
    And Carol is queued with low priority
    When Bob sends Floor Request with low priority and Track Info
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Track Info [info-track-info]
    And it has the Floor Indicator of the call [info-indicator]

  @branch:6.3.5.4.4/repeat
  Scenario: The second in the queue asks again
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    And Bob is queued
    When Bob sends Floor Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]
    And the queue is Carol then Bob [keep-place]

  @branch:6.3.5.4.4/repeat
  Scenario: A queued user asks again while the queue is full
    Given Alice has the floor
    And some time has passed
    And Bob is queued
    And the queue has been filled
    When Bob sends Floor Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]

  @branch:6.3.5.4.4/repeat
  Scenario: A pre-emptor asks again during the grace
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/pre-emptive @every-call @every-form
  Scenario: A request at the pre-emptive priority
    Given Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then the arbitration logic acts on it [forward-floor-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/pre-emptive
  Scenario: A request above the pre-emptive priority
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with the highest priority
    Then the arbitration logic acts on it [forward-floor-request]

  @branch:6.3.5.4.4/pre-emptive-no-queueing
  Scenario: A user without queueing pre-empts
    Given Bob has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then the arbitration logic acts on it [forward-floor-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/no-queueing-pre-emptive @every-call @every-form
  Scenario: A user without queueing asks to pre-empt a pre-emptive talker
    Given Bob has negotiated no queueing
    And Alice has the floor with pre-emptive priority
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 1 [deny-cause-1]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/no-queueing-pre-emptive
  Scenario: A user without queueing asks to pre-empt a pre-emptive talker, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Bob has negotiated no queueing
    And Alice has the floor with pre-emptive priority
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority and Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]
    And it has the Floor Indicator of the call [deny-indicator]

  @branch:6.3.5.4.4/no-queueing-pre-emptive
  Scenario: A user without queueing asks to pre-empt after another has
    Given Bob has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol has sent Floor Request with pre-emptive priority
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 1 [deny-cause-1]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/no-queueing @every-call @every-form
  Scenario: A user without queueing asks
    Given Bob has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 1 [deny-cause-1]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/no-queueing
  Scenario: A user without queueing asks, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Bob has negotiated no queueing
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]
    And it has the Floor Indicator of the call [deny-indicator]

  @branch:6.3.5.4.4/no-queueing
  Scenario: A user without queueing asks just below the pre-emptive priority
    Given Bob has negotiated no queueing
    And Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with high priority
    Then Bob gets Floor Deny [send-floor-deny]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/no-queueing
  Scenario: A user without queueing asks in a full multi-talker group
    Given Bob has negotiated no queueing
    And the group allows 2 talkers
    And Alice has the floor
    And Carol has the floor
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 1 [deny-cause-1]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/pre-emptive-queued @every-form
  Scenario: A pre-emptive request meets a pre-emptive talker
    Given Alice has the floor with pre-emptive priority
    And some time has passed
    And Carol is queued
    When Bob sends Floor Request with pre-emptive priority
    Then nobody gets Floor Revoke [no-floor-revoke]
    And the queue is Bob then Carol [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it has pre-emptive priority [info-priority]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/pre-emptive-queued
  Scenario: A pre-emptive request meets a pre-emptive talker, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with pre-emptive priority
    And some time has passed
    And Carol is queued
    When Bob sends Floor Request with pre-emptive priority and Track Info
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Track Info [info-track-info]
    And it has the Floor Indicator of the call [info-indicator]

  @branch:6.3.5.4.4/queueing-only
  Scenario: A user with queueing and no priority asks
    Given Bob has negotiated no priority
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with the highest priority
    Then Bob gets Floor Queue Position Info [default-priority]
    And it has the default priority [default-priority]
    And the queue is Bob [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/queue-full @every-call @every-form
  Scenario: The queue is full
    Given Alice has the floor
    And some time has passed
    And the queue has been filled
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 7 [deny-cause-7]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/queue-full
  Scenario: The queue is full, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And some time has passed
    And the queue has been filled
    When Bob sends Floor Request with Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]
    And it has the Floor Indicator of the call [deny-indicator]

  @branch:6.3.5.4.4/queue-full
  Scenario: The queue is full with the second set of values
    Given the server has the second set of values
    And Alice has the floor
    And some time has passed
    And the queue has been filled
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 7 [deny-cause-7]

  @branch:6.3.5.4.4/enqueue @every-call @every-form
  Scenario: A request is queued
    Given Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with middle priority
    Then the queue is Bob [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it counts positions from 1 [info-head-is-1]
    And it has middle priority [info-priority]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request is queued, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with middle priority and Track Info
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Track Info [info-track-info]
    And it has the Floor Indicator of the call [info-indicator]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request goes behind one of the same priority
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    When Bob sends Floor Request
    Then the queue is Carol then Bob [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request goes between a higher and a lower one
    Given the call has 4 participants
    And Alice has the floor with high priority
    And some time has passed
    And Carol is queued with high priority
    And Dave is queued with low priority
    When Bob sends Floor Request with middle priority
    Then the queue is Carol then Bob then Dave [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request just below the pre-emptive priority
    Given Alice has the floor with high priority
    And some time has passed
    And Carol is queued with middle priority
    When Bob sends Floor Request with high priority
    Then the queue is Bob then Carol [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/enqueue
  Scenario: A queued user asks at a higher priority
    Given Alice has the floor with high priority
    And some time has passed
    And Carol is queued with middle priority
    And Bob is queued with low priority
    When Bob sends Floor Request with high priority
    Then the queue is Bob then Carol [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it has high priority [info-priority]

  @branch:6.3.5.4.4/enqueue
  Scenario: A queued user asks at a lower priority
    Given Alice has the floor with high priority
    And some time has passed
    And Bob is queued with high priority
    And Carol is queued with low priority
    When Bob sends Floor Request with low priority
    Then the queue is Carol then Bob [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request takes the last place
    Given Alice has the floor
    And some time has passed
    And the queue has one place left
    When Bob sends Floor Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request during the grace
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Bob sends Floor Request
    Then the queue is Bob [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request during the grace goes behind the pre-emptor
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Carol sends Floor Request
    Then the queue is Bob then Carol [enqueue]
    And Carol gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request in a full multi-talker group
    Given the group allows 2 talkers
    And Alice has the floor
    And Carol has the floor
    When Bob sends Floor Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request in dual floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Carol sends Floor Request
    Then Carol gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request above what was negotiated
    Given Bob has negotiated low priority
    And Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with high priority
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has low priority [limit-priority]

  @branch:6.3.5.4.4/enqueue
  Scenario: A pre-emptive request above what was negotiated
    Given Bob has negotiated low priority
    And Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with the highest priority
    Then nobody gets Floor Revoke [limit-priority]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has low priority [limit-priority]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request with no priority
    Given Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with no optional field
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the default priority [default-priority]

  @branch:6.3.5.4.4/enqueue
  Scenario: A request with no priority, with the second set of values
    Given the server has the second set of values
    And Alice has the floor with high priority
    And some time has passed
    When Bob sends Floor Request with no optional field
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the default priority [default-priority]

  @branch:6.3.5.4.4/cut-in
  Scenario: A user with Track Info cuts in
    Given the group has audio cut-in
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with Track Info
    Then the arbitration logic acts on it [forward-floor-request]

  @branch:6.3.5.4.4/pre-emptive-queued
  Scenario: That request goes behind another
    Given Alice has the floor with pre-emptive priority
    And some time has passed
    And Carol is queued with pre-emptive priority
    When Bob sends Floor Request with pre-emptive priority
    Then the queue is Carol then Bob [enqueue]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]

  @branch:6.3.5.4.4/pre-emptive-queued
  Scenario: That request is from a queued user
    Given Alice has the floor with pre-emptive priority
    And some time has passed
    And Carol is queued
    And Bob is queued
    When Bob sends Floor Request with pre-emptive priority
    Then the queue is Bob then Carol [enqueue]
