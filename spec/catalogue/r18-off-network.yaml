# Off-network floor control in V18.4.0; the form is that of r13-candidate.yaml. The rulings R1 to R31 are this edition's.
# "promote-candidate" stands for the two steps that store the candidate as the arbitrator and clear it.
mode: off-network
include: coding-r18
states:
  start-stop: Start-stop
  silence: "O: silence"
  has-no-permission: "O: has no permission"
  has-permission: "O: has permission"
  pending-request: "O: pending request"
  pending-granted: "O: pending granted"
  queued: "O: queued"
sections:
  "7.2.1": Effective priority
  "7.2.3.1": General
  "7.2.3.2": Start-stop
  "7.2.3.3": "O: silence"
  "7.2.3.4": "O: has no permission"
  "7.2.3.5": "O: has permission"
  "7.2.3.6": "O: pending request"
  "7.2.3.7": "O: pending granted"
  "7.2.3.8": "O: queued"
  "7.2.3.9": Call release
  "8": Coding
  "A.4": Signalling flows
  "C.2.1-1": Transition table
titles:
  7.2.1.2: Which request pre-empts
  7.2.3.1: Input with no procedure
  7.2.3.2.2: Call established, originating
  7.2.3.2.3: Group call established, terminating
  7.2.3.2.4: Private call established, terminating
  7.2.3.2.5: PTT pressed
  7.2.3.2.6: Floor Taken
  7.2.3.2.7: Floor Granted to other
  7.2.3.2.8: RTP media
  7.2.3.2.9: Broadcast call established, terminating
  7.2.3.3.2: PTT pressed
  7.2.3.3.3: RTP media
  7.2.3.3.4: Floor Granted to other
  7.2.3.3.5: Floor Request in a private call
  7.2.3.3.6: Floor Taken
  7.2.3.3.7: T230 expires
  7.2.3.4.2: PTT pressed
  7.2.3.4.3: Floor Release
  7.2.3.4.4: T203 expires
  7.2.3.4.5: Floor Granted to other
  7.2.3.4.6: RTP media
  7.2.3.5.2: Media from the user
  7.2.3.5.3: Floor Release
  7.2.3.5.4: Floor Request
  7.2.3.5.5: PTT released, nobody queued
  7.2.3.5.6: PTT released, requests queued
  7.2.3.5.7: Floor Request that pre-empts
  7.2.3.5.8: Floor Queue Position Request
  7.2.3.5.9: T206 expires
  7.2.3.5.10: T207 expires, requests queued
  7.2.3.5.11: T207 expires, nobody queued
  7.2.3.6.2: RTP media
  7.2.3.6.3: Floor Queue Position Info
  7.2.3.6.4: Floor Deny
  7.2.3.6.5: PTT released
  7.2.3.6.6: T201 expires at the limit
  7.2.3.6.7: Floor Granted to me
  7.2.3.6.8: Floor Granted to other
  7.2.3.6.9: T201 expires
  7.2.3.6.10: Floor Request
  7.2.3.6.11: Floor Taken
  7.2.3.7.2: RTP media
  7.2.3.7.3: T205 expires
  7.2.3.7.4: T205 expires at the limit, requests queued
  7.2.3.7.5: T205 expires at the limit, nobody queued
  7.2.3.7.6: T233 expires, nobody queued
  7.2.3.7.7: T233 expires, requests queued
  7.2.3.7.8: PTT pressed
  7.2.3.7.9: Floor Release
  7.2.3.7.10: Floor Request
  7.2.3.8.2: RTP media
  7.2.3.8.3: Floor Queue Position Info
  7.2.3.8.4: Floor Deny
  7.2.3.8.5: The user withdraws the request
  7.2.3.8.6: Floor Granted to me
  7.2.3.8.7: T233 expires
  7.2.3.8.8: The user accepts the grant
  7.2.3.8.9: Floor Granted to other
  7.2.3.8.10: T203 expires
  7.2.3.8.11: The user asks for the queue position
  7.2.3.8.12: T204 expires
  7.2.3.8.13: T204 expires at the limit
  7.2.3.9.2: Call release
  A.4.2.1: A request while the floor is idle
  A.4.2.2: A request while the floor is taken, without queueing
  A.4.2.3: A request while the floor is taken, with queueing
  A.4.2.4: A request that pre-empts
  C.2.1-1: Transitions of an off-network group call

branches:
  - id: 7.2.3.2.2
    in: start-stop
    on: originating-call
    when: its user has set up a call
    steps: [1 create-instance, 2 send-floor-granted, 2a priority, 2b user-id, 2c indicator, ssrc R6, 3 store-arbitrator, 4 enter-has-permission]
  - id: 7.2.3.2.3
    in: start-stop
    on: terminating-group-call
    when: it joins a group call
    unseen: {start-t230: "in a group call, 'Start-stop' answers packets and PTT just as 'O: silence' does"}
    steps: [1 create-instance, 2 start-t230, 3 enter-silence]
  - id: 7.2.3.2.4
    in: start-stop
    on: terminating-private-call
    when: it takes a private call
    steps: [1 create-instance, 2 start-t203, 3 enter-has-no-permission]
  - id: 7.2.3.2.5
    in: start-stop
    on: press
    when: PTT is pressed
    steps: [1 create-instance, 2 send-floor-request, 2a priority, 2b user-id, 2c indicator, configured-priority R9b, 3 reset-c201, 4 start-t201,
            5 enter-pending-request]
  - id: 7.2.3.2.6
    in: start-stop
    on: floor-taken
    when: Floor Taken arrives
    steps: [1 create-instance, 2 may notify-floor-taken, 3 store-arbitrator, 4 start-t203, 5 enter-has-no-permission]
  - id: 7.2.3.2.7
    in: start-stop
    on: floor-granted-to-other
    when: a grant for another user arrives
    otherwise: the grant is for its own user
    steps: [1 create-instance, 2 may notify-floor-taken, 3 store-candidate, 4 start-t203, 5 enter-has-no-permission]
  - id: 7.2.3.2.8
    in: start-stop
    on: rtp
    when: RTP arrives
    steps: [1 create-instance, 2 may notify-floor-taken, 3 store-arbitrator, 4 start-t203, 5 start-rendering, 6 enter-has-no-permission]
  - id: 7.2.3.2.9
    in: start-stop
    on: terminating-broadcast-call
    when: it joins a broadcast call
    unseen: {start-t203: "a listener to a broadcast sends nothing, before T203 expires or after"}
    steps: [1 create-instance, 2 start-t203, 3 enter-has-no-permission]

  - id: 7.2.3.3.2
    in: silence
    on: press
    if: [not listener]
    when: PTT is pressed
    otherwise: PTT is pressed by a listener to a broadcast call
    otherwise_ruling: G7
    steps: [1 send-floor-request, 1a priority, 1b user-id, 1c indicator, configured-priority R9b, 2 reset-c201, 3 stop-t230, 4 start-t201,
            5 enter-pending-request]
  - id: 7.2.3.3.3/no-arbitrator
    in: silence
    on: rtp
    if: [no-arbitrator]
    when: RTP arrives and no arbitrator is stored
    steps: [1 may notify-floor-taken, 2 stop-t230, 3 store-arbitrator, 4 start-t203, 5 start-rendering, 6 enter-has-no-permission]
  - id: 7.2.3.3.3/arbitrator
    in: silence
    on: rtp
    if: [from-arbitrator]
    when: RTP arrives from the current arbitrator
    otherwise: RTP arrives from someone other than the stored arbitrator
    steps: [1 start-t203, 2 stop-t230, 3 start-rendering, 4 enter-has-no-permission]
  - id: 7.2.3.3.4
    in: silence
    on: floor-granted-to-other
    when: a grant for another user arrives
    otherwise: the grant is for its own user
    steps: [1 may notify-floor-taken, 2 notify-broadcast, 3 store-candidate, 4 stop-t230, 5 start-t203, 6 enter-has-no-permission]
  - id: 7.2.3.3.5
    in: silence
    on: floor-request
    if: [private]
    when: Floor Request arrives in a private call
    otherwise: Floor Request arrives and the call is not private
    steps: [1 send-floor-granted, 1a user-id, 1b ssrc, advisory ssrc-in-field R3, 1c duration, 1d priority, store-arbitrator R4, reset-c205 R4,
            2 stop-t230, 3 start-t205, 4 enter-pending-granted]
  - id: 7.2.3.3.6
    in: silence
    on: floor-taken
    when: Floor Taken arrives
    steps: [1 may notify-floor-taken, 2 store-arbitrator, 3 stop-t230, 4 start-t203, 5 enter-has-no-permission]
  - id: 7.2.3.3.7
    in: silence
    on: t230
    when: T230 expires
    steps: [1 notify-inactivity, 2 terminate-instance, 3 enter-start-stop]

  - id: 7.2.3.4.2
    in: has-no-permission
    on: press
    if: [not listener]
    when: PTT is pressed
    otherwise: PTT is pressed by a listener to a broadcast call
    otherwise_ruling: G7
    steps: [1 send-floor-request, 1a priority, 1b user-id, 1c indicator, configured-priority R9b, 2 reset-c201, 3 start-t201, 4 enter-pending-request]
  - id: 7.2.3.4.3
    in: has-no-permission
    on: floor-release
    if: [from-either]
    when: Floor Release arrives from the current arbitrator or the candidate
    otherwise: Floor Release arrives from anyone else
    steps: [1 may notify-floor-idle, 2 stop-rendering, 3 stop-t203, 4 start-t230, 5 clear-candidate, 6 clear-arbitrator, 7 enter-silence]
  - id: 7.2.3.4.4
    in: has-no-permission
    on: t203
    when: T203 expires
    steps: [1 may notify-floor-idle, 2 stop-rendering, 3 start-t230, 4 clear-arbitrator, clear-candidate R16a, 5 enter-silence]
  - id: 7.2.3.4.5
    in: has-no-permission
    on: floor-granted-to-other
    if: [from-arbitrator]
    when: the current arbitrator grants the floor to another user
    otherwise: the grant is for its own user or comes from a stranger
    steps: [1 stop-rendering, 2 start-t203, 3 store-candidate, 3 keep-arbitrator, 4 may notify-floor-taken, 5 notify-broadcast, 6 remain]
  - id: 7.2.3.4.6/no-arbitrator
    in: has-no-permission
    on: rtp
    if: [no-arbitrator]
    when: RTP arrives and no arbitrator is stored
    steps: [1 start-rendering, 2 store-arbitrator, 3 clear-candidate, 4 start-t203, 5 remain]
  - id: 7.2.3.4.6/arbitrator
    in: has-no-permission
    on: rtp
    if: [from-arbitrator]
    when: RTP arrives from the current arbitrator
    otherwise: RTP arrives from a stranger
    steps: [1 start-rendering, 2 clear-candidate, 3 start-t203, 4 remain]
  - id: 7.2.3.4.6/candidate
    in: has-no-permission
    on: rtp
    if: [from-candidate]
    when: RTP arrives from the candidate
    steps: [1 start-rendering, 2 promote-candidate, 4 start-t203, 5 remain]

  - id: 7.2.3.5.2
    in: has-permission
    on: media
    when: its user talks
    steps: [1 start-t206, first-media-only R14, 2 start-rtp, 3 remain]
  - id: 7.2.3.5.3
    in: has-permission
    on: floor-release
    if: [queueing]
    when: Floor Release arrives and queueing is used
    otherwise: Floor Release arrives and queueing is not used
    steps: [1 remove-from-queue, 2 remain]
  - id: 7.2.3.5.4/deny
    in: has-permission
    on: floor-request
    if: [not pre-empts, not queueable]
    when: a request arrives that does not pre-empt and cannot be queued
    steps: [1 send-floor-deny, 1a cause, 1b may phrase, 1c user-id, 2 remain]
  - id: 7.2.3.5.4/queue
    in: has-permission
    on: floor-request
    if: [not pre-empts, queueable, queue-room]
    when: a request arrives that does not pre-empt and the queue has room
    steps: [1 enqueue, keep-place R13a, order-by-priority R13b, 2 send-floor-queue-position-info, 2a user-id R1a, queued-user-id R1b, 2b queued-ssrc,
            2c queue-position, count-from-1 R13b, answer-repeat R13b, 2d queue-priority, 4 remain]
  - id: 7.2.3.5.4/queue-full
    in: has-permission
    on: floor-request
    if: [not pre-empts, queueable, not queue-room]
    when: a request arrives that does not pre-empt and the queue is full
    steps: [3 send-floor-deny, 3a cause, 3b may phrase, 3c user-id, 4 remain]
  - id: 7.2.3.5.5
    in: has-permission
    on: release
    if: [queue-empty]
    when: PTT is released and nobody is queued
    steps: [1 stop-t206, 2 stop-t207, stop-rtp R15a, 3 send-floor-release, 3a user-id, 3b indicator, 4 start-t230, 5 clear-arbitrator, 6 enter-silence]
  - id: 7.2.3.5.6
    in: has-permission
    on: release
    if: [not queue-empty]
    when: PTT is released and requests are queued
    steps: [1 stop-t206, 2 stop-t207, 3 stop-rtp, 4 send-floor-granted, 4a user-id, 4b ssrc, 4c dequeue, 4d.i queued-user-id, 4d.ii queued-ssrc,
            4d.iii queue-position, 4d.iv queue-priority, count-from-1 R13b, queue-size R5c, 4e indicator, 5 store-arbitrator, 6 start-t205, 6 reset-c205,
            7 enter-pending-granted]
  - id: 7.2.3.5.7
    in: has-permission
    on: floor-request
    if: [pre-empts]
    when: a request arrives that pre-empts (7.2.1.2)
    steps: [1 stop-t206, 2 stop-t207, 3 stop-rtp, 4 send-floor-granted, 4a user-id, 4b ssrc, ssrc-in-field R3, remove-from-queue R15b, 4c.i queued-user-id,
            4c.ii queued-ssrc, 4c.iii queue-position, 4c.iv queue-priority, count-from-1 R13b, queue-size R5c, 5 start-t205, 5 reset-c205,
            6 store-arbitrator, 7 enter-pending-granted]
  - id: 7.2.3.5.8
    in: has-permission
    on: floor-queue-position-request
    when: Floor Queue Position Request arrives
    steps: [1 send-floor-queue-position-info, 1a user-id, 1b queue-position, 1b queue-priority, count-from-1 R13b, not-queued A5, 1c queued-ssrc,
            1d queued-user-id, 2 remain]
  - id: 7.2.3.5.9
    in: has-permission
    on: t206
    when: T206 expires
    steps: [1 may notify-stop-talking-warning, 2 start-t207, 3 remain]
  - id: 7.2.3.5.10
    in: has-permission
    on: t207
    if: [not queue-empty]
    when: T207 expires and requests are queued
    steps: [1 stop-rtp, 2 send-floor-granted, 2a user-id, 2b ssrc, 2c dequeue, 2d.i queued-user-id, 2d.ii queued-ssrc, 2d.iii queue-position,
            2d.iv queue-priority, count-from-1 R13b, queue-size R5c, 2e indicator, 3 store-arbitrator, 4 start-t205, 4 reset-c205, 5 enter-pending-granted]
  - id: 7.2.3.5.11
    in: has-permission
    on: t207
    if: [queue-empty]
    when: T207 expires and nobody is queued
    steps: [stop-rtp R15a, 1 send-floor-release, 1a user-id, 1b indicator, 2 start-t230, 3 clear-arbitrator, 4 enter-silence]

  - id: 7.2.3.6.2/no-arbitrator
    in: pending-request
    on: rtp
    if: [no-arbitrator]
    when: RTP arrives and no arbitrator is stored
    steps: [1 start-rendering, 2 reset-c201, 3 store-arbitrator, keep-candidate R16b, 4 start-t203, 5 remain]
  - id: 7.2.3.6.2/arbitrator
    in: pending-request
    on: rtp
    if: [from-arbitrator]
    when: RTP arrives from the current arbitrator
    otherwise: RTP arrives from a stranger
    steps: [1 start-rendering, 2 reset-c201, keep-candidate R16b, 3 start-t203, 4 remain]
  - id: 7.2.3.6.2/candidate
    in: pending-request
    on: rtp
    if: [from-candidate]
    when: RTP arrives from the candidate
    steps: [1 start-rendering, 2 reset-c201, 3 promote-candidate, 5 start-t203, 6 remain]
  - id: 7.2.3.6.3/arbitrator
    in: pending-request
    on: floor-queue-position-info
    if: [for-me, from-arbitrator]
    when: the current arbitrator tells it its place in the queue
    otherwise: the place is another user's or comes from a stranger
    steps: [1 update-queue-status, 2 may notify-queue-position, 3 stop-t201, keep-t203 R27, 4 enter-queued]
  - id: 7.2.3.6.3/no-arbitrator
    in: pending-request
    on: floor-queue-position-info
    if: [for-me, no-arbitrator]
    when: it is told its place in the queue and no arbitrator is stored
    steps: [1 update-queue-status, 2 store-arbitrator, keep-candidate R16b, 3 may notify-queue-position, 4 stop-t201, keep-t203 R27, 5 enter-queued]
  - id: 7.2.3.6.3/candidate
    in: pending-request
    on: floor-queue-position-info
    if: [for-me, from-candidate]
    when: the candidate tells it its place in the queue
    steps: [1 update-queue-status, 2 promote-candidate, 4 may notify-queue-position, 5 stop-t201, keep-t203 R27, 6 enter-queued]
  - id: 7.2.3.6.4/arbitrator
    in: pending-request
    on: floor-deny
    if: [for-me, from-arbitrator]
    when: the current arbitrator denies its request
    otherwise: the denial is for another user or comes from a stranger
    steps: [1 stop-t201, 2 notify-floor-denied, 3 start-t203, 4 may show-reason, 5 enter-has-no-permission]
  - id: 7.2.3.6.4/no-arbitrator
    in: pending-request
    on: floor-deny
    if: [for-me, no-arbitrator]
    when: its request is denied and no arbitrator is stored
    steps: [1 stop-t201, 2 store-arbitrator, keep-candidate R16b, 3 start-t203, 4 notify-floor-denied, 5 may show-reason, 6 enter-has-no-permission]
  - id: 7.2.3.6.4/candidate
    in: pending-request
    on: floor-deny
    if: [for-me, from-candidate]
    when: the candidate denies its request
    steps: [1 stop-t201, 2 promote-candidate, 4 start-t203, 5 notify-floor-denied, 6 may show-reason, 7 enter-has-no-permission]
  - id: 7.2.3.6.5
    in: pending-request
    on: release
    when: PTT is released
    steps: [1 send-floor-release, 1a user-id, 1b indicator, 2 stop-t201, 3 stop-t203, 4 start-t230, 5 clear-arbitrator, clear-candidate R16a,
            6 enter-silence]
  - id: 7.2.3.6.6
    in: pending-request
    on: t201
    if: [at-limit]
    when: T201 expires with C201 at its limit
    steps: [1 send-floor-taken, 1a ssrc, ssrc-in-field R6, 1b user-id, 1c indicator, 2 store-arbitrator, 3 stop-t203, clear-candidate R16a,
            4 enter-has-permission]
  - id: 7.2.3.6.7/arbitrator
    in: pending-request
    on: floor-granted-to-me
    if: [from-arbitrator]
    when: the current arbitrator grants it the floor
    otherwise: the grant comes from a stranger
    steps: [1 stop-rendering, 2 store-arbitrator, 3 stop-t203, 4 stop-t201, 5 may notify-floor-granted, 6 notify-broadcast, clear-candidate R16a,
            take-over-queue R31, 7 enter-has-permission]
  - id: 7.2.3.6.7/no-arbitrator
    in: pending-request
    on: floor-granted-to-me
    if: [no-arbitrator]
    when: it is granted the floor and no arbitrator is stored
    steps: [1 store-arbitrator, 2 stop-t203, 3 stop-t201, 4 may notify-floor-granted, 5 notify-broadcast, clear-candidate R16a, take-over-queue R31,
            6 enter-has-permission]
  - id: 7.2.3.6.7/candidate
    in: pending-request
    on: floor-granted-to-me
    if: [from-candidate]
    when: the candidate grants it the floor
    steps: [1 store-arbitrator, 2 stop-t203, 3 stop-t201, 4 may notify-floor-granted, 5 clear-candidate, 6 notify-broadcast, take-over-queue R31,
            7 enter-has-permission]
  - id: 7.2.3.6.8/arbitrator
    in: pending-request
    on: floor-granted-to-other
    if: [from-arbitrator]
    when: the current arbitrator grants the floor to another user
    otherwise: the grant comes from a stranger
    steps: [1 stop-rendering, 2 store-candidate, 2 keep-arbitrator, 3 reset-c201, 4 start-t203, 5 start-t201, 6 may notify-floor-taken, 7 notify-broadcast,
            8 remain]
  - id: 7.2.3.6.8/no-arbitrator
    in: pending-request
    on: floor-granted-to-other
    if: [no-arbitrator]
    when: another user is granted the floor and no arbitrator is stored
    steps: [1 store-candidate, 2 reset-c201, 3 start-t203, 4 start-t201, 5 may notify-floor-taken, 6 notify-broadcast, 7 remain]
  - id: 7.2.3.6.8/candidate
    in: pending-request
    on: floor-granted-to-other
    if: [from-candidate]
    when: the candidate grants the floor to another user
    steps: [1 stop-rendering, 2 store-candidate, keep-arbitrator R19, 3 reset-c201, 4 start-t203, 5 start-t201, 6 may notify-floor-taken,
            7 notify-broadcast, 8 remain]
  - id: 7.2.3.6.9
    in: pending-request
    on: t201
    if: [not at-limit]
    when: T201 expires with C201 below its limit
    steps: [1 send-floor-request, 1a priority, 1b user-id, 1c indicator, 2 start-t201, 2 increment-c201, 3 remain]
  - id: 7.2.3.6.10
    in: pending-request
    on: floor-request
    if: [outranks]
    when: a request arrives with a higher priority, or with the same and a higher SSRC
    otherwise: the other request ranks below its own
    steps: [1 reset-c201, 2 start-t201, 3 remain]
  - id: 7.2.3.6.11
    in: pending-request
    on: floor-taken
    when: Floor Taken arrives
    steps: [1 store-arbitrator, keep-candidate R16b, 2 reset-c201, 3 start-t201, keep-t203 R27, 4 remain]

  - id: 7.2.3.7.2
    in: pending-granted
    on: rtp
    if: [from-arbitrator]
    when: RTP arrives from the grantee
    otherwise: RTP arrives from someone other than the grantee
    steps: [1 start-rendering, 2 stop-t205, 3 stop-t233, 4 start-t203, forget-queue A9, 5 enter-has-no-permission]
  - id: 7.2.3.7.3
    in: pending-granted
    on: t205
    if: [not at-limit]
    when: T205 expires with C205 below its limit
    steps: [1 send-floor-granted, user-id R5b, ssrc R5b, 1a queued-user-id, 1b queued-ssrc, 1c queue-position, 1d queue-priority, count-from-1 R13b,
            queue-size R5c, 2 start-t205, 2 increment-c205, 3 remain]
  - id: 7.2.3.7.4
    in: pending-granted
    on: t205
    if: [at-limit, not queue-empty]
    when: T205 expires with C205 at its limit and someone besides the grantee is queued
    steps: [1 reset-c205, 2 start-t233, 3 remain]
  - id: 7.2.3.7.5
    in: pending-granted
    on: t205
    if: [at-limit, queue-empty]
    when: T205 expires with C205 at its limit and nobody besides the grantee is queued
    steps: [1 reset-c205, 2 start-t230, 3 clear-arbitrator, 4 enter-silence]
  - id: 7.2.3.7.6
    in: pending-granted
    on: t233
    if: [queue-empty]
    when: T233 expires and nobody is queued
    unseen: {start-t230: "only a group call gets here, and there 'Start-stop' answers packets and PTT just as 'O: silence' does"}
    steps: [1 send-floor-release, 1a user-id, 2 start-t230, 3 clear-arbitrator, 4 enter-silence]
  - id: 7.2.3.7.7
    in: pending-granted
    on: t233
    if: [not queue-empty]
    when: T233 expires and requests are queued
    steps: [1 send-floor-granted, 1a user-id, 1b ssrc, 1c dequeue, 1d.i queued-user-id, 1d.ii queued-ssrc, 1d.iii queue-position, 1d.iv queue-priority,
            count-from-1 R13b, queue-size R5c, 1e indicator, 2 store-arbitrator, 3 start-t205, 4 reset-c205, 5 remain]
  - id: 7.2.3.7.8
    in: pending-granted
    on: press
    when: PTT is pressed
    steps: [1 may notify-request-rejected, 2 remain]
  - id: 7.2.3.7.9
    in: pending-granted
    on: floor-release
    when: Floor Release arrives
    steps: [1 remove-from-queue, 2 remain]
  - id: 7.2.3.7.10/grantee
    in: pending-granted
    on: floor-request
    if: [from-arbitrator]
    when: the grantee asks again
    steps: [1a send-floor-granted, user-id R5b, ssrc R5b, 1a.i queued-user-id, 1a.ii queued-ssrc, 1a.iii queue-position, 1a.iv queue-priority,
            count-from-1 R13b, queue-size R5c, 1b start-t205, 1b increment-c205, 3 remain]
  - id: 7.2.3.7.10
    in: pending-granted
    on: floor-request
    if: [not from-arbitrator]
    when: Floor Request arrives from anyone but the grantee
    steps: [2 send-floor-deny, 2a cause, 2b may phrase, 2c user-id, 3 remain]

  - id: 7.2.3.8.2
    in: queued
    on: rtp
    if: [from-arbitrator]
    when: RTP arrives from the current arbitrator
    otherwise: RTP arrives from a stranger
    steps: [1 start-rendering, 2 start-t203, 3 remain]
  - id: 7.2.3.8.2/candidate
    in: queued
    on: rtp
    if: [from-candidate]
    when: RTP arrives from the candidate
    steps: [1 start-rendering, 2 start-t203, 3 promote-candidate, 5 remain]
  - id: 7.2.3.8.3
    in: queued
    on: floor-queue-position-info
    if: [for-me, from-arbitrator]
    when: the current arbitrator tells it its place in the queue
    otherwise: the place is another user's or comes from a stranger
    steps: [1 update-queue-status, 2 notify-queue-position, 3 stop-t204, 4 remain]
  - id: 7.2.3.8.3/candidate
    in: queued
    on: floor-queue-position-info
    if: [for-me, from-candidate]
    when: the candidate tells it its place in the queue
    ruling: R2
    steps: [1 update-queue-status, 2 promote-candidate, 4 notify-queue-position, 5 stop-t204, 6 remain]
  - id: 7.2.3.8.4
    in: queued
    on: floor-deny
    if: [for-me, from-arbitrator]
    when: the current arbitrator denies its request
    otherwise: the denial is for another user or comes from a stranger
    open: [t203]
    steps: [1 stop-t204, 2 stop-t233, 3 notify-floor-denied, 4 may show-reason, forget-queue A9, 5 enter-has-no-permission]
  - id: 7.2.3.8.4/candidate
    in: queued
    on: floor-deny
    if: [for-me, from-candidate]
    when: the candidate denies its request
    open: [t203]
    steps: [1 stop-t204, 2 stop-t233, 3 promote-candidate, 5 notify-floor-denied, 6 may show-reason, forget-queue A9, 7 enter-has-no-permission]
  - id: 7.2.3.8.5
    in: queued
    on: cancel
    when: its user withdraws the request
    otherwise: its user only lets go of PTT
    otherwise_ruling: T4
    open: [t203]
    steps: [1 send-floor-release, 1a user-id, 2 stop-t204, 3 stop-t233, forget-queue A9, 4 enter-has-no-permission]
  - id: 7.2.3.8.6/arbitrator
    in: queued
    on: floor-granted-to-me
    if: [from-arbitrator]
    when: the current arbitrator grants it the floor
    otherwise: the grant comes from a stranger
    open: [t203]
    steps: [1 stop-rendering, 2 start-t233 unless-running, 3 notify-floor-granted, 4 notify-broadcast, take-over-queue R31, 5 remain]
  - id: 7.2.3.8.6/candidate
    in: queued
    on: floor-granted-to-me
    if: [from-candidate]
    when: the candidate grants it the floor
    open: [t203]
    steps: [1 stop-rendering, 2 start-t233 unless-running, 3 notify-floor-granted, 4 store-arbitrator, 5 clear-candidate, 6 notify-broadcast,
            take-over-queue R31, 7 remain]
  - id: 7.2.3.8.7
    in: queued
    on: t233
    when: T233 expires
    steps: [1 stop-t204, 2 start-t230, keep-arbitrator R24a, clear-candidate R16a, forget-queue A9, 3 enter-silence]
  - id: 7.2.3.8.8
    in: queued
    on: press
    if: [grant-waiting]
    when: PTT is pressed while T233 runs
    otherwise: PTT is pressed and T233 is not running
    open: [t203]
    steps: [1 stop-t204, 2 stop-t233, 3 store-arbitrator, clear-candidate R16a, 4 enter-has-permission]
  - id: 7.2.3.8.9
    in: queued
    on: floor-granted-to-other
    if: [from-arbitrator]
    when: the current arbitrator grants the floor to another user
    otherwise: the grant comes from a stranger
    steps: [1 stop-rendering, 2 start-t203, 3 store-candidate, 3 keep-arbitrator, keep-t233 R23b, 4 remain]
  - id: 7.2.3.8.9/candidate
    in: queued
    on: floor-granted-to-other
    if: [from-candidate]
    when: the candidate grants the floor to another user
    steps: [1 stop-rendering, 2 start-t203, 3 store-candidate, keep-arbitrator R19, keep-t233 R23b, 4 remain]
  - id: 7.2.3.8.10
    in: queued
    on: t203
    when: T203 expires
    steps: [1 stop-rendering, 2 send-floor-request, 2a priority, 2b user-id, 2c indicator, 3 stop-t204, 4 reset-c201, 5 start-t201, 6 clear-arbitrator,
            clear-candidate R16a, forget-queue A9, 7 enter-pending-request]
  - id: 7.2.3.8.11
    in: queued
    on: queue-position
    when: its user asks for the place in the queue
    steps: [1 send-floor-queue-position-request, 1a ssrc, header-ssrc R26, 1b user-id, 2 reset-c204, 3 start-t204, 4 remain]
  - id: 7.2.3.8.12
    in: queued
    on: t204
    if: [not at-limit]
    when: T204 expires with C204 below its limit (R25)
    steps: [1 send-floor-queue-position-request, 1a ssrc, header-ssrc R26, 1b user-id, 2 increment-c204, 3 start-t204, 4 remain]
  - id: 7.2.3.8.13
    in: queued
    on: t204
    if: [at-limit]
    when: T204 expires with C204 at its limit
    steps: [1 reset-c204, 2 start-t230, 3 clear-arbitrator, clear-candidate R16a, forget-queue A9, 4 enter-silence]

  - id: 7.2.3.9.2
    each: [silence, pending-granted]
    on: call-release
    when: the call is released
    steps: [3 stop-timers, 4 terminate-instance, 5 enter-start-stop]
  - id: 7.2.3.9.2
    each: [has-no-permission, pending-request, queued]
    on: call-release
    when: the call is released
    steps: [2 stop-rendering, 3 stop-timers, 4 terminate-instance, 5 enter-start-stop]
  - id: 7.2.3.9.2/has-permission
    in: has-permission
    on: call-release
    when: the call is released
    steps: [2 stop-rtp, 3 stop-timers, 4 terminate-instance, 5 enter-start-stop]

# What each state has no procedure for; each is a requirement CLAUSE/STATE/TRIGGER.
discards:
  clause: 7.2.3.1
  states:
    start-stop: [floor-request, floor-deny, floor-release, floor-idle, floor-revoke, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted,
      unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    silence: [floor-deny, floor-release, floor-idle, floor-revoke, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted,
      unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    has-no-permission: [floor-request, floor-taken, floor-deny, floor-idle, floor-revoke, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted,
      unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    has-permission: [floor-granted, floor-taken, floor-deny, floor-idle, floor-revoke, floor-queue-position-info, floor-ack, rtp, badly-formatted,
      unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    pending-request: [floor-release, floor-idle, floor-revoke, floor-queue-position-request, floor-ack, badly-formatted,
      unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    pending-granted: [floor-granted, floor-taken, floor-deny, floor-idle, floor-revoke, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted,
      unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    queued: [floor-request, floor-taken, floor-release, floor-idle, floor-revoke, floor-queue-position-request, floor-ack, badly-formatted,
      unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]

# The rows of Table C.2.1-1. Each is a requirement C.2.1-1/STATE/TRIGGER, worded from the branches that it sums up.
table:
  clause: C.2.1-1
  states:
    silence: [floor-granted-to-other, rtp, press, floor-request, floor-taken, call-release, t230]
    has-no-permission: [floor-granted-to-other, rtp, press, floor-release, t203, call-release]
    pending-request: [t201, floor-granted-to-me, floor-deny, rtp, floor-granted-to-other, floor-request, floor-taken, floor-queue-position-info, release, call-release]
    queued: [press, floor-deny, t233, cancel, t203, floor-granted-to-me, floor-granted-to-other, floor-queue-position-info, rtp, queue-position, call-release, t204]
    has-permission: [release, floor-request, floor-release, floor-queue-position-request, call-release, t206, t207]
    pending-granted: [rtp, t205, press, floor-request, floor-release, t233, call-release]
    start-stop: [originating-call, terminating-group-call, terminating-private-call, terminating-broadcast-call, press, floor-taken, rtp, floor-granted-to-other]

requirements:
  - {id: 7.2.1.2/no-priority-is-lowest, text: "A request without Floor Priority ranks below every other of its type of call."}
  - {id: 7.2.1.2/higher-type-pre-empts, text: "An emergency request pre-empts in any other call, and an imminent-peril request in a normal call, whatever the priorities."}
  - {id: 7.2.1.2/lower-type-waits, text: "A request of a lower type than the call is queued or denied, whatever its priority."}
  - {id: 7.2.1.2/emergency-waits, text: "In an emergency call, an emergency request is queued or denied, whatever its priority."}
  - {id: 7.2.1.2/imminent-peril-by-priority, text: "In an imminent-peril call, an imminent-peril request pre-empts if its priority is above the talker's, and only then."}
  - {id: 7.2.1.2/other-types-are-normal, ruling: R11a, text: "A request with neither the D bit nor the E bit ranks as a normal one."}
  - {id: 7.2.3.1/stale-timer, ruling: G3, text: "A timer that expires in a state with no procedure for it does nothing."}
  - {id: 7.2.3.1/t203-while-asking, ruling: R27, text: "T203's expiry does nothing in 'O: pending request'."}
  - {id: 7.2.3.1/t230-goes-on, ruling: R29, text: "A floor message that is discarded leaves T230 running as it was."}
  - {id: 7.2.3.1/other-acts, ruling: G1, text: "An act of the user that the state has no procedure for does nothing."}
  - {id: 7.2.3.1/rtp-needs-permission, ruling: R15a, text: "The device sends RTP in 'O: has permission' and in no other state."}
  - {id: 7.2.3.1/own-packets, ruling: G8, text: "The device ignores its own packets when multicast loops them back."}
  - {id: 7.2.3.1/free-coding, text: "The device takes a message whatever the order of its fields, with fields it does not know, and when it shares a datagram."}
  - {id: 7.2.3.4.5/otherwise/no-branch, ruling: R17, text: "In 'O: has no permission', the device ignores a grant to another user that comes from the candidate, or while no arbitrator is stored."}
  - {id: 8.1.4/missing-user-id, ruling: R54b, text: "The device ignores a message without the User ID that its procedure needs."}
  - {id: A.4.2.1/requester, text: "With nobody talking, the device repeats its request up to the limit, and then announces that it has the floor."}
  - {id: A.4.2.2/requester, text: "As the client that asks, the device is denied and goes back to listening."}
  - {id: A.4.2.2/arbitrator, text: "As the client that talks, the device denies the request and goes on talking."}
  - {id: A.4.2.3/requester, text: "As the client that asks, the device repeats its request, is queued, is granted the floor and takes it at its user's word."}
  - {id: A.4.2.3/arbitrator, text: "As the client that talks, the device queues the request, grants the floor when its user lets go, repeats the grant and yields to the grantee's media."}
  - {id: A.4.2.4/requester, text: "As the client that pre-empts, the device is granted the floor and talks."}
  - {id: A.4.2.4/arbitrator, text: "As the client that talks, the device stops, grants the floor, repeats the grant and yields to the grantee's media."}

# By the change history of Annex E, which names each change and not its steps.
history:
  15.1.0: [floor-release-multi-talker]
  15.3.0: [7.2.3.7.10/grantee]
  16.5.0: [7.2.3.8.4/stop-t204, 7.2.3.8.4/candidate/stop-t204, 7.2.3.8.5/stop-t204, 7.2.3.8.7/stop-t204, 7.2.3.8.8/stop-t204, 7.2.3.8.10/stop-t204]
  17.1.0: [unicast-media-flow-control, queued-floor-requests]

left_out:
  "7.1": "An overview. What it asks of the queue is judged under 7.2.3.5.4, 7.2.3.6.7 and 7.2.3.8.6."
  7.2.1: "It sums up 7.2.3.2.2 to 7.2.3.2.4 and 7.2.3.2.9, where it is judged."
  7.2.1.2: "The caps of UserPriority and NumLevelHierarchy are not judged: the peers have 255 for both."
  7.2.2: "It sums up 7.2.3.3.7 and 7.2.3.9.2, where it is judged."
  7.2.3.2.1: It describes the state, and has no procedure.
  7.2.3.3.1: It describes the state, and has no procedure.
  7.2.3.4.1: It describes the state, and has no procedure.
  7.2.3.5.1: It describes the state, and has no procedure.
  7.2.3.6.1: It describes the state, and has no procedure.
  7.2.3.7.1: It describes the state, and has no procedure.
  7.2.3.8.1: It describes the state, and has no procedure.
  7.2.3.9.1: It has no procedure.
