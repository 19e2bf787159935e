# The floor control server in V18.4.0; the form is that of r13-candidate.yaml. The rulings S1 to S80 are this edition's.
#
# A branch's state says which of the three machines it is of. The trigger "entry" is a state's own procedure, and
# "pass-MESSAGE" a message of the arbitration logic on its way to one user. A step named for a message, such as
# "taken-party", is a field of that message. "open" lists what a right server may also send.
mode: server
include: sdp-r18
# A server may serve such a message or drop it (S66), and the other binds a client.
without: [8.1.4/overrun, 14.5/no-granted]
states:
  start-stop: Start-stop
  floor-idle: "G: Floor Idle"
  floor-taken: "G: Floor Taken"
  pending-revoke: "G: pending Floor Revoke"
  not-permitted-idle: "U: not permitted and Floor Idle"
  not-permitted-taken: "U: not permitted and Floor Taken"
  permitted: "U: permitted"
  revoked: "U: pending Floor Revoke"
  sends-media: "U: not permitted but sends media"
  dual-taken: "D: Floor Taken"
sections:
  "6.3.3": Leaving and release
  "6.3.4.1": The call, general
  "6.3.4.2": The call, Start-stop
  "6.3.4.3": "G: Floor Idle"
  "6.3.4.4": "G: Floor Taken"
  "6.3.4.5": "G: pending Floor Revoke"
  "6.3.4.6": The call, in any state
  "6.3.5.1": A participant, general
  "6.3.5.2": A participant, Start-stop
  "6.3.5.3": "U: not permitted and Floor Idle"
  "6.3.5.4": "U: not permitted and Floor Taken"
  "6.3.5.5": "U: permitted"
  "6.3.5.6": "U: pending Floor Revoke"
  "6.3.5.7": "U: not permitted but sends media"
  "6.3.5.8": A participant, in any state
  "6.3.6.2": Dual floor, Start-stop
  "6.3.6.3": "D: Floor Taken"
  "6.3.6.4": Dual floor, in any state
  "4.3": SDP
  "12": SDP
  "14": SDP
  "8": Coding
titles:
  6.3.3: After a user has left
  6.3.4.1: Input with no procedure
  6.3.4.2.2: The call is set up
  6.3.4.3.2: The floor falls idle
  6.3.4.3.3: Floor Request
  6.3.4.3.4: T7 expires
  6.3.4.3.5: T4 expires
  6.3.4.3.6: An upgrade with an implicit request
  6.3.4.3.7: Unicast media is stopped
  6.3.4.3.8: Unicast media is resumed
  6.3.4.4.2: The floor is granted
  6.3.4.4.3: T1 expires
  6.3.4.4.4: T2 expires
  6.3.4.4.5: RTP media
  6.3.4.4.6: Floor Release
  6.3.4.4.7: A pre-emptive Floor Request
  6.3.4.4.7a: Floor Request in a multi-talker group
  6.3.4.4.8: Floor Request from the talker
  6.3.4.4.9: T20 expires
  6.3.4.4.10: T20 expires at the limit
  6.3.4.4.11: The talker leaves
  6.3.4.4.12: An upgrade with an implicit request
  6.3.4.4.13: Queued requests are cancelled
  6.3.4.4.14: Unicast media is stopped
  6.3.4.4.15: Unicast media is resumed
  6.3.4.5.2: The floor is revoked
  6.3.4.5.3: RTP media
  6.3.4.5.4: Floor Release
  6.3.4.5.5: T3 expires
  6.3.4.5.6: T1 expires
  6.3.4.5.8: Unicast media is stopped
  6.3.4.5.9: Unicast media is resumed
  6.3.4.6.2: Call release
  6.3.5.1: Input with no procedure
  6.3.5.2.2: A user joins
  6.3.5.3.3: Floor Taken is passed on
  6.3.5.3.4: Floor Request
  6.3.5.3.5: Floor Granted is passed on
  6.3.5.3.6: Floor Deny is passed on
  6.3.5.3.7: Floor Release
  6.3.5.3.8: RTP media
  6.3.5.3.9: An upgrade with an implicit request
  6.3.5.3.10: Floor Idle is passed on
  6.3.5.4.3: Floor Idle is passed on
  6.3.5.4.4: Floor Request
  6.3.5.4.5: Floor Release
  6.3.5.4.6: RTP media
  6.3.5.4.7: Floor Queue Position Request
  6.3.5.4.8: An upgrade with an implicit request
  6.3.5.4.9: Floor Granted is passed on
  6.3.5.4.10: Floor Taken is passed on
  6.3.5.4.11: Floor Release Multi Talker is passed on
  6.3.5.4.12: A request to cancel
  6.3.5.4.13: Queued Floor Requests is passed on
  6.3.5.5.3: Floor Release
  6.3.5.5.4: Floor Idle is passed on
  6.3.5.5.5: Floor Revoke is passed on
  6.3.5.5.6: RTP media
  6.3.5.5.7: Floor Request
  6.3.5.5.9: Floor Taken is passed on
  6.3.5.5.10: Floor Release Multi Talker is passed on
  6.3.5.5.11: A request to cancel
  6.3.5.5.12: Queued Floor Requests is passed on
  6.3.5.6.2: The grace begins
  6.3.5.6.3: T8 expires
  6.3.5.6.4: RTP media
  6.3.5.6.5: Floor Release
  6.3.5.6.6: Floor Idle is passed on
  6.3.5.6.7: Floor Taken is passed on
  6.3.5.6.8: Floor Release Multi Talker is passed on
  6.3.5.7.2: Media without permission
  6.3.5.7.3: T8 expires
  6.3.5.7.4: Floor Release
  6.3.5.7.5: Floor Taken is passed on
  6.3.5.7.6: Floor Release Multi Talker is passed on
  6.3.5.8.2: The user leaves
  6.3.6.2.2: An overriding Floor Request
  6.3.6.3.2: The second floor is granted
  6.3.6.3.3: T11 expires
  6.3.6.3.4: T12 expires
  6.3.6.3.5: RTP media
  6.3.6.3.6: Floor Release
  6.3.6.3.7: Floor Request from the overriding talker
  6.3.6.3.8: The overriding talker leaves
  6.3.6.3.9: The overridden talker has ended
  6.3.6.4.2: Call release
  8.2.3.15: The Floor Indicator
  8.2.5: Floor Granted
  8.2.6: Floor Deny
  8.2.8: Floor Idle
  8.2.9: Floor Taken
  8.2.10: Floor Revoke
  8.2.12: Floor Queue Position Info
  8.2.13: Floor Ack
  8.2.14: Floor Release Multi Talker
  8.2.15: Queued Floor Requests

branches:
  # The call as a whole
  - id: 6.3.3/after-leaving
    in: start-stop
    on: packet
    when: a packet comes from a user who is no longer in the call
    steps: [1 discard-media, remain]
  - id: 6.3.4.1/upgrade
    each: [floor-idle, floor-taken, pending-revoke]
    on: upgrade
    when: the call is upgraded with no implicit request
    steps: [remain]
  - id: 6.3.4.2.2/no-request
    in: start-stop
    on: call
    if: [not implicit-request]
    when: a call is set up with no request for the floor
    steps: [start-t4 S1, 3a enter-floor-idle]
    open: [idle-repeats]
  - id: 6.3.4.2.2/implicit-request
    in: start-stop
    on: call
    if: [not granted-in-answer]
    when: a call is set up with an implicit request
    steps: [3a forward-floor-request]
    open: [floor-idle, others-floor-taken]
  - id: 6.3.4.2.2/granted-in-answer
    in: start-stop
    on: call
    when: a call is set up with a grant in the SDP answer
    steps: [3b grant-in-answer, 3b store-talker, 3b enter-floor-taken]
    open: [floor-idle, others-floor-taken]

  # 'G: Floor Idle'
  - id: 6.3.4.3.2/dual
    in: floor-idle
    on: entry
    if: [overriding-talker]
    when: the overridden talker ends
    steps: [5 terminate-dual, 4 enter-floor-taken]
    open: [floor-idle, floor-taken]
  - id: 6.3.4.3.2/empty-queue
    in: floor-idle
    on: entry
    if: [queue-empty]
    when: a burst ends with nobody queued
    steps: [2a send-floor-idle, 2a idle-sequence-number, 2a idle-indicator, 2b start-t7, 2b reset-c7, 2c start-t4, 2d enter-floor-idle]
  - id: 6.3.4.3.2/queue
    in: floor-idle
    on: entry
    when: a burst ends with somebody queued
    steps: [no-floor-idle S20a, 3b dequeue S15, 3c store-track-info, 3d enter-floor-taken]
  - id: 6.3.4.3.3/alone
    in: floor-idle
    on: floor-request
    if: [alone]
    when: the only participant asks for the floor
    steps: [2a send-floor-deny, 2a deny-cause-3, 2a deny-track-info, 2b remain]
  - id: 6.3.4.3.3/receive-only
    in: floor-idle
    on: floor-request
    if: [receive-only]
    when: a user who may only listen asks for the floor
    steps: [2a send-floor-deny, 2a deny-cause-5, 2a deny-track-info, 2b remain]
  - id: 6.3.4.3.3/grant
    in: floor-idle
    on: floor-request
    when: a user asks for the floor
    steps: [3a stop-t4, 3b stop-t7, 3c store-talker, 3d store-track-info, limit-priority S17a, 3e enter-floor-taken]
  - id: 6.3.4.3.4/limit
    in: floor-idle
    on: t7
    if: [c7-at-limit]
    when: T7 expires with C7 at its limit
    steps: [no-floor-idle S21a, 3 remain]
  - id: 6.3.4.3.4/last-repeat
    in: floor-idle
    on: t7
    if: [c7-one-below-limit]
    when: T7 expires for the last sending
    steps: [1 start-t7 S21b, 1 count-c7 S21b, 2 send-floor-idle S21b, 2 idle-sequence-number, 3 remain]
  - id: 6.3.4.3.4/repeat
    in: floor-idle
    on: t7
    when: T7 expires
    steps: [1 start-t7, 1 count-c7, 2 send-floor-idle, 2 idle-sequence-number, 3 remain]
  - id: 6.3.4.3.5
    in: floor-idle
    on: t4
    when: T4 expires
    steps: [1 notify-inactivity S14a, 3a start-t4 S14b, 3b remain]
  - id: 6.3.4.3.6/alone
    in: floor-idle
    on: implicit-request
    if: [alone]
    when: the only participant upgrades the call and asks for the floor
    steps: [2a send-floor-deny, 2a deny-cause-3, 2b remain]
  - id: 6.3.4.3.6/grant
    in: floor-idle
    on: implicit-request
    when: a user upgrades the call and asks for the floor
    steps: [3a stop-t4, 3b stop-t7, 3c store-talker, 3d enter-floor-taken]
  - id: 6.3.4.3.7
    in: floor-idle
    on: flow-control
    if: [not resumes]
    when: a user stops its unicast media
    steps: [send-floor-ack S72b, ack-message-type S72b, ack-source S72b, ack-track-info S72b, 2 stop-media S72a, 3 remain]
  - id: 6.3.4.3.8
    in: floor-idle
    on: flow-control
    when: a user resumes its unicast media
    steps: [send-floor-ack S72b, ack-message-type S72b, ack-source S72b, ack-track-info S72b, 2 resume-media S72a, 3 remain]

  # 'G: Floor Taken'
  - id: 6.3.4.4.2/first-talker
    in: floor-taken
    on: entry
    if: [not several-talkers]
    when: the floor is granted
    steps: [1 send-floor-granted, 1 granted-duration, 1 granted-priority, 1 granted-priority-value S17b, 1 granted-track-info, 1 granted-indicator,
      1 granted-audio-ssrc, 2 start-t20, 2 reset-c20, 3 send-floor-taken, 3 taken-party, 3 taken-sequence-number, 3 taken-permission,
      3 taken-indicator, 3 taken-audio-ssrc, 3 taken-location S60, 4 start-t1, 5 enter-floor-taken]
  - id: 6.3.4.4.2/further-talker
    in: floor-taken
    on: entry
    when: the floor is granted to a queued user while others talk
    steps: [1 send-floor-granted, 1 granted-duration, 1 granted-priority, 1 granted-priority-value S17b, 1 granted-track-info, 1 granted-indicator,
      1 granted-audio-ssrc, 2 start-t20, 2 reset-c20, 3 send-floor-taken, 3 taken-i-bit, 3 taken-users, 3 taken-ssrcs, 3 taken-locations,
      3 taken-sequence-number, 3 taken-indicator, 4 start-t1, 6 add-talker, 5 enter-floor-taken]
  - id: 6.3.4.4.3/single
    in: floor-taken
    on: t1
    if: [not multi-talker]
    when: a talker's T1 expires
    steps: [1 stop-t2, 2 stop-t20, 3 stop-forwarding, 4 enter-floor-idle]
  - id: 6.3.4.4.3/last-talker
    in: floor-taken
    on: t1
    if: [not several-talkers]
    when: a talker's T1 expires, and no other talker of a multi-talker group is left
    steps: [1 stop-t2, 2 stop-t20, 3 stop-forwarding, 5a send-floor-release-multi-talker, 5a released-ssrc, 5a released-user-id, 5b enter-floor-idle]
  - id: 6.3.4.4.3/one-of-several
    in: floor-taken
    on: t1
    when: a talker's T1 expires, and others go on
    steps: [1 stop-t2, 2 stop-t20, 3 stop-forwarding, 5a send-floor-release-multi-talker, 5a released-ssrc, 5a released-user-id, 5b remove-talker,
      5b remain]
  - id: 6.3.4.4.4
    in: floor-taken
    on: t2
    when: a talker's T2 expires
    steps: [1 stop-t1, 2 set-cause-2, 3 enter-pending-revoke]
  - id: 6.3.4.4.5
    in: floor-taken
    on: rtp
    when: a talker's media comes
    steps: [1 start-t2 unless-running, 1 keep-t2, 2 start-t1, 3 stop-t20, 4 forward-media S55a, 5 remain]
  - id: 6.3.4.4.6/single
    in: floor-taken
    on: floor-release
    if: [not multi-talker]
    when: a talker releases the floor
    steps: [1 stop-forwarding, 2 stop-t2, 3 stop-t20, stop-t1 S26, 4 enter-floor-idle]
  - id: 6.3.4.4.6/last-talker
    in: floor-taken
    on: floor-release
    if: [not several-talkers]
    when: a talker releases the floor, and no other talker of a multi-talker group is left
    steps: [1 stop-forwarding, 2 stop-t2, 3 stop-t20, stop-t1 S26, 5a send-floor-release-multi-talker, 5a released-ssrc, 5a released-user-id,
      5c enter-floor-idle]
  - id: 6.3.4.4.6/one-of-several
    in: floor-taken
    on: floor-release
    when: a talker releases the floor, and others go on
    steps: [1 stop-forwarding, 2 stop-t2, 3 stop-t20, stop-t1 S26, 5a send-floor-release-multi-talker, 5a released-ssrc, 5a released-user-id,
      5c remove-talker, 5c remain]
  - id: 6.3.4.4.8
    in: floor-taken
    on: floor-request
    if: [talks]
    when: the talker asks again
    steps: [1 send-floor-granted, 1 granted-duration-left, 1 granted-priority, 1 granted-priority-value S17b, 1 granted-track-info,
      1 granted-same-audio-ssrc S59, 2 remain]
  - id: 6.3.4.4.7/cut-in
    in: floor-taken
    on: floor-request
    if: [cut-in]
    when: a user of a group with audio cut-in asks for the floor
    ruling: S45
    steps: [2a stop-t1, 2b stop-t20, 2c set-cause-4, 2d enter-pending-revoke, 2e enqueue-first]
  - id: 6.3.4.4.7/dual
    in: floor-taken
    on: floor-request
    if: [dual-floor]
    when: a pre-emptive request comes in a group with dual floor
    steps: [withdraw-request S32, 3a start-dual, remain]
  - id: 6.3.4.4.7/revoke
    in: floor-taken
    on: floor-request
    if: [not multi-talker]
    when: a pre-emptive request comes
    steps: [2a stop-t1, 2b stop-t20, 2c set-cause-4, 2d enter-pending-revoke, 2e enqueue-first, 2f send-floor-queue-position-info, 2f info-position,
      2f info-head-is-1 S39b, 2f info-priority, 2f info-track-info]
  - id: 6.3.4.4.7a/room
    in: floor-taken
    on: floor-request
    if: [room]
    when: a user asks while a multi-talker group has room
    steps: [3b add-talker, 3a send-floor-granted, 3a granted-duration, 3a granted-priority, 3a granted-priority-value S17b, 3a granted-i-bit,
      3a granted-audio-ssrc, 3c send-floor-taken, 3c taken-party, 3c taken-sequence-number, 3c taken-i-bit, 3c taken-users, 3c taken-ssrcs,
      3d start-t1, 3f remain]
  - id: 6.3.4.4.7a/revoke
    in: floor-taken
    on: floor-request
    when: a pre-emptive request comes while a multi-talker group is full
    steps: [1a choose-lowest, 2a stop-t1, 2b stop-t20, 2c set-cause-4, 2d enter-pending-revoke, 2e enqueue-first, 2f send-floor-queue-position-info,
      2f info-position, 2f info-head-is-1 S39b, 2f info-priority, 2f info-track-info]
  - id: 6.3.4.4.10
    in: floor-taken
    on: t20
    if: [c20-at-limit]
    when: T20 expires with C20 at its limit
    steps: [no-floor-granted S22a, 1 remain]
  - id: 6.3.4.4.9/last-repeat
    in: floor-taken
    on: t20
    if: [c20-one-below-limit]
    when: T20 expires for the last sending
    steps: [1 send-floor-granted S22b, 1 granted-duration, 2 start-t20 S22b, 2 count-c20 S22b, 3 remain]
  - id: 6.3.4.4.9/repeat
    in: floor-taken
    on: t20
    when: T20 expires
    steps: [1 send-floor-granted, 1 granted-duration, 1 granted-priority, 1 granted-priority-value S17b, 1 granted-indicator,
      1 granted-same-audio-ssrc S59, 2 start-t20, 2 count-c20, 3 remain]
  - id: 6.3.4.4.11/single
    in: floor-taken
    on: talker-leaves
    if: [not multi-talker]
    when: a talker leaves the call
    steps: [stop-t1 S26, stop-t2 S26, stop-t20 S26, 1 enter-floor-idle]
  - id: 6.3.4.4.11/last-talker
    in: floor-taken
    on: talker-leaves
    if: [not several-talkers]
    when: a talker leaves the call, and no other talker of a multi-talker group is left
    steps: [stop-t1 S26, stop-t2 S26, stop-t20 S26, 2a send-floor-release-multi-talker, 2a released-ssrc, 2a released-user-id, 2b enter-floor-idle]
  - id: 6.3.4.4.11/one-of-several
    in: floor-taken
    on: talker-leaves
    when: a talker leaves the call, and others go on
    steps: [stop-t1 S26, stop-t2 S26, stop-t20 S26, 2a send-floor-release-multi-talker, 2a released-ssrc, 2a released-user-id, 2b remove-talker,
      2b remain]
  - id: 6.3.4.4.11/revoked
    in: pending-revoke
    on: talker-leaves
    if: [revoked, not multi-talker]
    when: the revoked talker leaves the call
    ruling: S12
    steps: [await-t3, stop-t1, stop-t2, stop-t3, enter-floor-idle]
    open: [floor-release-multi-talker, floor-idle]
  - id: 6.3.4.4.12
    in: floor-taken
    on: implicit-request
    when: a listener upgrades the call and asks for the floor
    steps: [1 stop-t1, 2 stop-t20, 3 set-cause-4, 4 enter-pending-revoke, 5 enqueue-first, 6 send-floor-queue-position-info S44, 6 info-position,
      6 info-head-is-1 S39b, 6 info-priority, 6 info-indicator]
  - id: 6.3.4.4.13/empty
    in: floor-taken
    on: cancel
    if: [queue-empty]
    when: an authorised user cancels requests, and nobody is queued
    steps: [1a send-result, 1a result-purpose-1, 1a result-code, 1a result-track-info S71, 1c remain]
  - id: 6.3.4.4.13/all
    in: floor-taken
    on: cancel
    if: [not lists-users]
    when: an authorised user cancels all queued requests
    steps: [2a cancel-requests, 2b send-notice, 2b notice-purpose-2, 2c send-result, 2c result-purpose-1, 2c result-code, 2c result-track-info S71,
      2e remain]
  - id: 6.3.4.4.13/listed
    in: floor-taken
    on: cancel
    when: an authorised user cancels some users' queued requests
    steps: [2a cancel-requests, 2b send-notice, 2b notice-purpose-2, 2c send-result, 2c result-purpose-1, 2c result-code, 2c result-track-info S71,
      2e remain]
  - id: 6.3.4.4.14
    in: floor-taken
    on: flow-control
    if: [not resumes]
    when: a user stops its unicast media
    steps: [send-floor-ack S72b, ack-message-type S72b, ack-source S72b, ack-track-info S72b, 2 stop-media S72a, 3 remain]
  - id: 6.3.4.4.15
    in: floor-taken
    on: flow-control
    when: a user resumes its unicast media
    steps: [send-floor-ack S72b, ack-message-type S72b, ack-source S72b, ack-track-info S72b, 2 resume-media S72a, 3 remain]

  # 'G: pending Floor Revoke'
  - id: 6.3.4.5.2
    in: pending-revoke
    on: entry
    when: the floor is revoked
    steps: [1 send-floor-revoke, 1 revoke-cause, 1 revoke-indicator, 1 revoke-i-bit, 1 revoke-track-info, 2 start-t3, 3 enter-pending-revoke]
  - id: 6.3.4.5.3
    in: pending-revoke
    on: rtp
    when: a talker's media comes during the grace
    steps: [1 start-t1 S48, 2 forward-media S55a, 3 remain]
    open: [others-t2]
  - id: 6.3.4.5.4/other-talker
    in: pending-revoke
    on: floor-release
    if: [not revoked]
    when: a talker who is not revoked releases the floor
    steps: [1 stop-forwarding, stop-t1 S26, 2 stop-t2, 3 stop-t20, 4 send-floor-release-multi-talker, 4 released-ssrc, 4 released-user-id,
      5 remove-talker, 5 remain S80]
  - id: 6.3.4.5.4/single
    in: pending-revoke
    on: floor-release
    if: [not multi-talker]
    when: the revoked talker releases the floor
    steps: [1 stop-forwarding, 2 stop-t1, 3 stop-t3, stop-t2 S26, 6 enter-floor-idle]
  - id: 6.3.4.5.4/others-go-on
    in: pending-revoke
    on: floor-release
    if: [several-talkers, queue-empty]
    when: the revoked talker releases the floor, others talk and nobody is queued
    steps: [1 stop-forwarding, 2 stop-t1, 3 stop-t3, stop-t2 S26, 4 remove-talker, 5a send-floor-release-multi-talker, 5a released-ssrc,
      5a released-user-id, no-floor-granted S69, no-floor-taken S69, enter-floor-taken S69]
  - id: 6.3.4.5.4/multi-talker
    in: pending-revoke
    on: floor-release
    when: the revoked talker releases the floor in a multi-talker group
    steps: [1 stop-forwarding, 2 stop-t1, 3 stop-t3, stop-t2 S26, 4 remove-talker, 5a send-floor-release-multi-talker, 5a released-ssrc,
      5a released-user-id, 6 enter-floor-idle]
  - id: 6.3.4.5.5/single
    in: pending-revoke
    on: t3
    if: [not multi-talker]
    when: T3 expires
    steps: [stop-forwarding, stop-t1 S26, stop-t2 S26, no-floor-release-multi-talker S46, 1 no-idle-before-taken S47, 4 enter-floor-idle]
  - id: 6.3.4.5.5/others-go-on
    in: pending-revoke
    on: t3
    if: [several-talkers, queue-empty]
    when: T3 expires, others talk and nobody is queued
    steps: [stop-forwarding, stop-t1 S26, stop-t2 S26, 2 remove-talker, 3 send-floor-release-multi-talker, 3 released-ssrc, 3 released-user-id,
      no-floor-granted S69, no-floor-taken S69, enter-floor-taken S69]
  - id: 6.3.4.5.5/multi-talker
    in: pending-revoke
    on: t3
    when: T3 expires in a multi-talker group
    steps: [stop-forwarding, stop-t1 S26, stop-t2 S26, 2 remove-talker, 3 send-floor-release-multi-talker, 3 released-ssrc, 3 released-user-id,
      1 no-idle-before-taken S47, 4 enter-floor-idle]
  - id: 6.3.4.5.6/other-talker
    in: pending-revoke
    on: t1
    if: [not revoked]
    when: the T1 of a talker who is not revoked expires
    steps: [1 stop-forwarding, 2 stop-t2, 3 stop-t20, 4 send-floor-release-multi-talker, 4 released-ssrc, 4 released-user-id, 5 remove-talker,
      5 remain]
  - id: 6.3.4.5.6/single
    in: pending-revoke
    on: t1
    if: [not multi-talker]
    when: the revoked talker's T1 expires
    steps: [1 stop-t3, stop-forwarding, stop-t2 S26, 3 enter-floor-idle]
  - id: 6.3.4.5.6/others-go-on
    in: pending-revoke
    on: t1
    if: [several-talkers, queue-empty]
    when: the revoked talker's T1 expires, others talk and nobody is queued
    steps: [1 stop-t3, stop-forwarding, stop-t2 S26, 2a remove-talker, 2b send-floor-release-multi-talker, 2b released-ssrc, 2b released-user-id,
      no-floor-granted S69, no-floor-taken S69, enter-floor-taken S69]
  - id: 6.3.4.5.6/multi-talker
    in: pending-revoke
    on: t1
    when: the revoked talker's T1 expires in a multi-talker group
    steps: [1 stop-t3, stop-forwarding, stop-t2 S26, 2a remove-talker, 2b send-floor-release-multi-talker, 2b released-ssrc, 2b released-user-id,
      3 enter-floor-idle]
  - id: 6.3.4.5.8
    in: pending-revoke
    on: flow-control
    if: [not resumes]
    when: a user stops its unicast media
    steps: [send-floor-ack S72b, ack-message-type S72b, ack-source S72b, ack-track-info S72b, 2 stop-media S72a, 3 remain]
  - id: 6.3.4.5.9
    in: pending-revoke
    on: flow-control
    when: a user resumes its unicast media
    steps: [send-floor-ack S72b, ack-message-type S72b, ack-source S72b, ack-track-info S72b, 2 resume-media S72a, 3 remain]
  - id: 6.3.4.1/cancel/pending-revoke
    in: pending-revoke
    on: cancel
    when: an authorised user cancels requests
    ruling: S71
    steps: [remain]
  - id: 6.3.4.6.2
    each: [floor-idle, floor-taken, pending-revoke]
    on: hangup
    when: the call is released
    steps: [1 stop-forwarding, stop-timers S26, 2 enter-start-stop]

  # Towards a participant: input with no procedure
  - id: 6.3.5.1/floor-ack
    each: [not-permitted-idle, not-permitted-taken, permitted, revoked, sends-media]
    on: floor-ack
    when: Floor Ack comes
    ruling: S64
    steps: [remain]
  - id: 6.3.5.1/servers-message
    each: [not-permitted-idle, not-permitted-taken, permitted, revoked, sends-media]
    on: servers-message
    when: a message comes that only a server sends
    steps: [remain]
  - id: 6.3.5.1/badly-formatted
    each: [not-permitted-idle, not-permitted-taken, permitted, revoked, sends-media]
    on: badly-formatted
    when: a packet comes that is no floor message
    steps: [remain]
  - id: 6.3.5.1/position-request
    each: [not-permitted-idle, permitted, revoked, sends-media]
    on: position-request
    when: Floor Queue Position Request comes
    ruling: S40
    steps: [remain]
  - id: 6.3.5.1/floor-request
    each: [revoked, sends-media]
    on: floor-request
    when: Floor Request comes
    ruling: S40
    steps: [remain]
  - id: 6.3.5.1/cancel
    each: [not-permitted-idle, revoked, sends-media]
    on: cancel
    when: Queued Floor Requests comes
    ruling: S71
    steps: [remain]
  - id: 6.3.5.1/empty-rtp
    each: [not-permitted-idle, not-permitted-taken]
    on: empty-rtp
    when: an RTP packet with no payload comes
    ruling: S55b
    steps: [remain]

  # Towards a participant: 'Start-stop'
  - id: 6.3.5.2.2/originates
    in: start-stop
    on: originate
    when: a user sets up the call
    steps: [2b enter-not-permitted-idle S3, 2b initialize-call]
  - id: 6.3.5.2.2/invited-idle
    in: start-stop
    on: join
    if: [invited, not floor-held]
    when: an invited user joins while nobody talks
    steps: [4b send-floor-idle should, 4b idle-sequence-number, 4b idle-indicator, 4b enter-not-permitted-idle]
  - id: 6.3.5.2.2/invited-taken
    in: start-stop
    on: join
    if: [invited]
    when: an invited user joins while another talks
    steps: [4a send-floor-taken should, 4a taken-party, 4a taken-sequence-number, 4a taken-permission, 4a taken-indicator, 4a taken-audio-ssrc,
      4a enter-not-permitted-taken]
  - id: 6.3.5.2.2/calls-in-idle
    in: start-stop
    on: join
    if: [not implicit-request, not floor-held]
    when: a user calls in while nobody talks
    steps: [2a send-floor-idle should, 2a idle-sequence-number, 2a idle-indicator, 2a enter-not-permitted-idle S3]
  - id: 6.3.5.2.2/calls-in-taken
    in: start-stop
    on: join
    if: [not implicit-request]
    when: a user calls in while another talks
    steps: [2c send-floor-taken should, 2c taken-party, 2c taken-sequence-number, 2c taken-permission, 2c taken-indicator, 2c taken-audio-ssrc,
      2c enter-not-permitted-taken]
  - id: 6.3.5.2.2/implicit-idle
    in: start-stop
    on: join
    if: [not floor-held]
    when: a user calls in with an implicit request while nobody talks
    steps: [3a forward-floor-request S8]
    open: [own-floor-idle]
  - id: 6.3.5.2.2/implicit-queued
    in: start-stop
    on: join
    if: [queueing]
    when: a user with queueing calls in with an implicit request while another talks
    steps: [no-floor-revoke S9, 3b enqueue, 3b send-floor-queue-position-info, 3b info-position, 3b info-head-is-1 S39b, 3b info-priority,
      3b info-indicator, 3b enter-not-permitted-taken]
    open: [own-floor-taken]
  - id: 6.3.5.2.2/implicit-not-queued
    in: start-stop
    on: join
    when: a user without queueing calls in with an implicit request while another talks
    steps: [no-floor-revoke S9, 3c send-floor-taken, 3c taken-party, 3c taken-sequence-number, 3c taken-permission, 3c taken-indicator,
      3c taken-audio-ssrc, 3c enter-not-permitted-taken]

  # 'U: not permitted and Floor Idle'
  - id: 6.3.5.3.3
    in: not-permitted-idle
    on: pass-floor-taken
    when: the arbitration logic has Floor Taken for the user
    steps: [1 pass-on, 3 enter-not-permitted-taken]
  - id: 6.3.5.3.4/broadcast
    in: not-permitted-idle
    on: floor-request
    if: [broadcast-listener]
    when: a listener of a broadcast asks for the floor
    steps: [2 send-floor-deny, 2 deny-cause-5, 2 deny-track-info, 2 deny-indicator, 3 remain]
  - id: 6.3.5.3.4/forward
    in: not-permitted-idle
    on: floor-request
    when: the user asks for the floor
    steps: [1 forward-floor-request]
  - id: 6.3.5.3.5
    in: not-permitted-idle
    on: pass-floor-granted
    when: the arbitration logic has Floor Granted for the user
    steps: [1 pass-on, 3 enter-permitted]
  - id: 6.3.5.3.6
    in: not-permitted-idle
    on: pass-floor-deny
    when: the arbitration logic has Floor Deny for the user
    steps: [1 pass-on, 3 remain]
  - id: 6.3.5.3.7
    in: not-permitted-idle
    on: floor-release
    when: the user releases a floor that it does not have
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 2 send-floor-idle, 2 idle-sequence-number, 2 idle-indicator,
      6 remain]
  - id: 6.3.5.3.8/after-release
    in: not-permitted-idle
    on: rtp
    if: [after-release]
    when: media comes from a user who has just released the floor
    steps: [1 discard-media, 2 send-floor-revoke, 2 revoke-cause-3, 2 revoke-indicator, 3 enter-sends-media]
  - id: 6.3.5.3.8/otherwise
    in: not-permitted-idle
    on: rtp
    when: media comes from a user who has not just released the floor
    steps: [discard-media S51a, no-floor-revoke S51b, remain S51b]
  - id: 6.3.5.3.9/emergency
    in: not-permitted-idle
    on: implicit-request
    if: [emergency]
    when: the user upgrades the call to an emergency call and asks for the floor
    steps: [1 forward-implicit-request]
  - id: 6.3.5.3.9/imminent-peril
    in: not-permitted-idle
    on: implicit-request
    when: the user upgrades the call to an imminent peril call and asks for the floor
    ruling: S42
    steps: [forward-implicit-request]
  - id: 6.3.5.3.10
    in: not-permitted-idle
    on: pass-floor-idle
    when: the arbitration logic has Floor Idle for the user
    steps: [1 pass-on, 3 remain]

  # 'U: not permitted and Floor Taken'
  - id: 6.3.5.4.3
    in: not-permitted-taken
    on: pass-floor-idle
    when: the arbitration logic has Floor Idle for the user
    steps: [1 pass-on, 4 enter-not-permitted-idle]
  - id: 6.3.5.4.4/broadcast
    in: not-permitted-taken
    on: floor-request
    if: [broadcast]
    when: a listener of a broadcast asks for the floor
    ruling: S30
    steps: [1 send-floor-deny, 1 deny-cause-5, 1 deny-track-info, 1 deny-indicator, 3 remain]
  - id: 6.3.5.4.4/cut-in-receive-only
    in: not-permitted-taken
    on: floor-request
    if: [cut-in, receive-only]
    when: a user who may only listen asks in a group with audio cut-in
    ruling: S31b
    steps: [send-floor-deny, remain]
  - id: 6.3.5.4.4/receive-only
    in: not-permitted-taken
    on: floor-request
    if: [receive-only]
    when: a user who may only listen asks for the floor
    steps: [2a send-floor-deny, 2a deny-cause-1-or-5 S31a, 2a deny-cause-5 S31b, 2a deny-track-info, 2a deny-indicator, 2b remain]
  - id: 6.3.5.4.4/cut-in
    in: not-permitted-taken
    on: floor-request
    if: [cut-in]
    when: a user of a group with audio cut-in asks for the floor
    steps: [1 forward-floor-request]
  - id: 6.3.5.4.4/multi-talker
    in: not-permitted-taken
    on: floor-request
    if: [room]
    when: a user asks while a multi-talker group has room
    steps: [1 forward-floor-request]
  - id: 6.3.5.4.4/neither
    in: not-permitted-taken
    on: floor-request
    if: [not queueing, not priority]
    when: a user with neither queueing nor a priority asks for the floor
    ruling: S28a
    steps: [1 send-floor-deny, 1 deny-cause-1, 1 deny-track-info, 1 deny-indicator, 3 remain]
  - id: 6.3.5.4.4/repeat
    in: not-permitted-taken
    on: floor-request
    if: [queueing, same-priority]
    when: a queued user asks again at the same priority
    steps: [4a send-floor-queue-position-info, 4a info-position, 4a info-head-is-1 S39b, 4a info-priority, 4a info-track-info, 4a info-indicator,
      keep-place S32, 4b remain]
  - id: 6.3.5.4.4/pre-emptive
    in: not-permitted-taken
    on: floor-request
    if: [queueing, pre-emptive, not pre-emption-barred]
    when: a pre-emptive request comes
    steps: [5a forward-floor-request]
  - id: 6.3.5.4.4/pre-emptive-no-queueing
    in: not-permitted-taken
    on: floor-request
    if: [pre-emptive, not pre-emption-barred]
    when: a pre-emptive request comes from a user without queueing
    ruling: S28b
    steps: [5a forward-floor-request]
  - id: 6.3.5.4.4/no-queueing-pre-emptive
    in: not-permitted-taken
    on: floor-request
    if: [not queueing, pre-emptive]
    when: a pre-emptive request from a user without queueing meets another
    steps: [6a send-floor-deny, 6a deny-cause-1, 6a deny-track-info, 6a deny-indicator, 6b remain]
  - id: 6.3.5.4.4/no-queueing
    in: not-permitted-taken
    on: floor-request
    if: [not queueing]
    when: a user without queueing asks for the floor
    steps: [7a send-floor-deny, 7a deny-cause-1, 7a deny-track-info, 7a deny-indicator, 7b remain]
  - id: 6.3.5.4.4/pre-emptive-queued
    in: not-permitted-taken
    on: floor-request
    if: [pre-emptive]
    when: a pre-emptive request meets another
    ruling: S33
    steps: [no-floor-revoke, enqueue, send-floor-queue-position-info, info-position, info-priority, info-track-info, info-indicator, remain]
  - id: 6.3.5.4.4/queueing-only
    in: not-permitted-taken
    on: floor-request
    if: [not priority]
    when: a user with queueing and no priority asks for the floor
    ruling: S28b
    steps: [1a default-priority, 8a enqueue, 8b send-floor-queue-position-info, 8b info-position, 8c remain]
  - id: 6.3.5.4.4/queue-full
    in: not-permitted-taken
    on: floor-request
    if: [queue-full]
    when: a user asks while the queue is full
    steps: [9a send-floor-deny, 9a deny-cause-7, 9a deny-track-info, 9a deny-indicator, 9b remain]
  - id: 6.3.5.4.4/enqueue
    in: not-permitted-taken
    on: floor-request
    when: a user with queueing asks for the floor
    steps: [1a limit-priority, 1a default-priority S18, 8a enqueue, 8b send-floor-queue-position-info, 8b info-position, 8b info-head-is-1 S39b,
      8b info-priority, 8b info-track-info, 8b info-indicator, 8c remain]
  - id: 6.3.5.4.5/queueing
    in: not-permitted-taken
    on: floor-release
    if: [queueing]
    when: a listener with queueing sends Floor Release
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 3 withdraw-request, 4 send-floor-taken, 4 taken-party,
      4 taken-sequence-number, 4 taken-permission, 4 taken-track-info, 4 taken-indicator, 4 taken-audio-ssrc, 6 remain]
  - id: 6.3.5.4.5/pre-emptor
    in: not-permitted-taken
    on: floor-release
    if: [queued]
    when: a user without queueing gives up its pre-emptive request
    ruling: S38
    steps: [withdraw-request, 2 send-floor-taken, 2 taken-party, 3 remain]
  - id: 6.3.5.4.5/no-queueing
    in: not-permitted-taken
    on: floor-release
    when: a listener without queueing sends Floor Release
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 2 send-floor-taken, 2 taken-party, 2 taken-sequence-number,
      2 taken-permission, 2 taken-track-info, 2 taken-indicator, 2 taken-audio-ssrc, 3 remain]
  - id: 6.3.5.4.6
    in: not-permitted-taken
    on: rtp
    when: media comes from a listener
    steps: [1 discard-media, 2 send-floor-revoke, 2 revoke-cause-3, 2 revoke-indicator, 3 enter-sends-media]
  - id: 6.3.5.4.7/queued
    in: not-permitted-taken
    on: position-request
    if: [queued]
    when: a queued user asks for its position
    steps: [1 send-floor-queue-position-info, 1 info-position, 1 info-head-is-1 S39b, 1 info-priority, 1 info-track-info, 1 info-indicator, 3 remain]
  - id: 6.3.5.4.7/not-queued
    in: not-permitted-taken
    on: position-request
    if: [queueing]
    when: a user who is not queued asks for its position
    steps: [1 send-floor-queue-position-info, 1 info-position S39a, 1 info-track-info, 1 info-indicator, 3 remain]
  - id: 6.3.5.4.8/emergency
    in: not-permitted-taken
    on: implicit-request
    if: [emergency]
    when: the user upgrades the call to an emergency call and asks for the floor
    steps: [1 forward-implicit-request]
  - id: 6.3.5.4.8/imminent-peril
    in: not-permitted-taken
    on: implicit-request
    when: the user upgrades the call to an imminent peril call and asks for the floor
    ruling: S42
    steps: [forward-implicit-request]
  - id: 6.3.5.4.9
    in: not-permitted-taken
    on: pass-floor-granted
    when: the arbitration logic has Floor Granted for the user
    steps: [1 pass-on, 4 enter-permitted]
  - id: 6.3.5.4.10/multi-talker
    in: not-permitted-taken
    on: pass-floor-taken
    if: [i-bit]
    when: the arbitration logic has Floor Taken with the I bit for the user
    steps: [1 pass-on, 3 remain]
  - id: 6.3.5.4.10/hand-over
    in: not-permitted-taken
    on: pass-floor-taken
    when: the arbitration logic has Floor Taken at a hand-over for the user
    steps: [1 pass-on S20b, remain]
  - id: 6.3.5.4.11
    in: not-permitted-taken
    on: pass-floor-release-multi-talker
    when: the arbitration logic has Floor Release Multi Talker for the user
    steps: [1 pass-on, 2 remain]
  - id: 6.3.5.4.12/authorized
    in: not-permitted-taken
    on: cancel
    if: [may-cancel]
    when: an authorised user cancels queued requests
    steps: [1a forward-cancel]
  - id: 6.3.5.4.12/not-authorized
    in: not-permitted-taken
    on: cancel
    when: a user who may not do so cancels queued requests
    steps: [2a send-result, 2a result-purpose-1, 2a result-code, 2a result-track-info S71, 2c remain]
  - id: 6.3.5.4.13
    in: not-permitted-taken
    on: pass-queued-floor-requests
    when: the arbitration logic has Queued Floor Requests for the user
    steps: [1 pass-on, 2 remain]

  # 'U: permitted'
  - id: 6.3.5.5.3/overriding
    in: permitted
    on: floor-release
    if: [overriding]
    when: the overriding talker releases the floor
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 2c enter-not-permitted-taken, 2a forward-floor-release]
  - id: 6.3.5.5.3/overridden
    in: permitted
    on: floor-release
    if: [overriding-talker]
    when: the overridden talker releases the floor
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 3c enter-not-permitted-taken, 3a forward-floor-release]
  - id: 6.3.5.5.3/plain
    in: permitted
    on: floor-release
    when: the talker releases the floor
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 4a forward-floor-release]
  - id: 6.3.5.5.4/overridden
    in: permitted
    on: pass-floor-idle
    if: [g-bit]
    when: the arbitration logic has Floor Idle with the G bit for the user
    steps: [1 pass-on, 1c remain]
  - id: 6.3.5.5.4/plain
    in: permitted
    on: pass-floor-idle
    when: the arbitration logic has Floor Idle for the user
    steps: [1 pass-on S19, 2 enter-not-permitted-idle]
  - id: 6.3.5.5.5
    in: permitted
    on: pass-floor-revoke
    when: the arbitration logic has Floor Revoke for the user
    steps: [1 pass-on, 3 enter-revoked]
  - id: 6.3.5.5.6/former-talker
    in: permitted
    on: rtp
    if: [former-talker]
    when: media comes from a user whose burst has ended while another talks
    steps: [discard-media S73]
    open: [own-floor-revoke, what-follows]
  - id: 6.3.5.5.6/talker
    in: permitted
    on: rtp
    when: the talker's media comes
    steps: [1a forward-rtp, 2 remain]
  - id: 6.3.5.5.7
    in: permitted
    on: floor-request
    when: the talker asks again
    steps: [1 forward-floor-request, keep-t1 S54, 3 remain]
    open: [as-on-media]
  - id: 6.3.5.5.9/overridden
    in: permitted
    on: pass-floor-taken
    if: [g-bit]
    when: the arbitration logic has Floor Taken with the G bit for the user
    steps: [1 pass-on, 3 remain]
  - id: 6.3.5.5.9/multi-talker
    in: permitted
    on: pass-floor-taken
    if: [i-bit]
    when: the arbitration logic has Floor Taken with the I bit for the user
    steps: [1 pass-on, 3 remain S70]
  - id: 6.3.5.5.9/hand-over
    in: permitted
    on: pass-floor-taken
    when: the arbitration logic has Floor Taken at a hand-over for the user
    steps: [1 pass-on, 2 enter-not-permitted-taken]
  - id: 6.3.5.5.10
    in: permitted
    on: pass-floor-release-multi-talker
    when: the arbitration logic has Floor Release Multi Talker for the user
    steps: [1 pass-on, 2 remain]
  - id: 6.3.5.5.11/authorized
    in: permitted
    on: cancel
    if: [may-cancel]
    when: an authorised user cancels queued requests
    steps: [1a forward-cancel]
  - id: 6.3.5.5.11/not-authorized
    in: permitted
    on: cancel
    when: a user who may not do so cancels queued requests
    steps: [2a send-result, 2a result-purpose-1, 2a result-code, 2a result-track-info S71, 2c remain]
  - id: 6.3.5.5.12
    in: permitted
    on: pass-queued-floor-requests
    when: the arbitration logic has Queued Floor Requests for the user
    steps: [1 pass-on, 2 remain]
  - id: 6.3.5.1/talkers-upgrade
    in: permitted
    on: implicit-request
    when: the talker upgrades the call and asks for the floor
    ruling: S43
    steps: [no-floor-revoke]
    open: [own-floor-granted, floor-taken, what-follows]

  # 'U: pending Floor Revoke'
  - id: 6.3.5.6.2
    in: revoked
    on: entry
    when: Floor Revoke has been sent
    steps: [1 start-t8]
  - id: 6.3.5.6.3/first-repeat
    in: revoked
    on: t8
    if: [first-repeat]
    when: T8 expires
    steps: [1 send-floor-revoke, 1 revoke-cause, 1 revoke-same-indicator, 1 revoke-old-indicator S58, 2 start-t8 S49b, 3 remain]
  - id: 6.3.5.6.3/second-repeat
    in: revoked
    on: t8
    if: [second-repeat]
    when: T8 expires a second time
    steps: [1 send-floor-revoke S49b, 1 revoke-cause, 2 start-t8 S49c, 3 remain S49b]
  - id: 6.3.5.6.3/further-repeat
    in: revoked
    on: t8
    when: T8 expires after two repeats
    steps: [1 send-floor-revoke S49c]
  - id: 6.3.5.6.4
    in: revoked
    on: rtp
    when: the revoked talker's media comes
    steps: [1 forward-rtp, 2 remain]
  - id: 6.3.5.6.5/dual
    in: revoked
    on: floor-release
    if: [not talks]
    when: the revoked overriding talker releases the floor
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 2a send-floor-taken, 2a taken-party, 2a taken-indicator,
      2a taken-track-info, 2a taken-audio-ssrc, 2a enter-not-permitted-taken]
  - id: 6.3.5.6.5/plain
    in: revoked
    on: floor-release
    when: the revoked talker releases the floor
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 3a forward-floor-release S50]
  - id: 6.3.5.6.6
    in: revoked
    on: pass-floor-idle
    when: the arbitration logic has Floor Idle for the user
    steps: [1 pass-on, stop-t8 S26, 3 enter-not-permitted-idle]
  - id: 6.3.5.6.7
    in: revoked
    on: pass-floor-taken
    when: the arbitration logic has Floor Taken for the user
    steps: [1 pass-on, stop-t8 S26, 3 enter-not-permitted-taken]
  - id: 6.3.5.6.8
    in: revoked
    on: pass-floor-release-multi-talker
    when: the arbitration logic has Floor Release Multi Talker for the user
    steps: [1 pass-on, 2 remain]

  # 'U: not permitted but sends media'
  - id: 6.3.5.7.2/entry
    in: sends-media
    on: entry
    when: media without permission has been revoked
    steps: [1 start-t8]
  - id: 6.3.5.7.2/media
    in: sends-media
    on: rtp
    when: more media comes
    steps: [1 discard-media, remain]
  - id: 6.3.5.7.3/first-repeat
    in: sends-media
    on: t8
    if: [first-repeat]
    when: T8 expires
    steps: [1 send-floor-revoke, 1 revoke-cause-3, 1 revoke-indicator, 2 start-t8 S49b, 3 remain]
  - id: 6.3.5.7.3/second-repeat
    in: sends-media
    on: t8
    if: [second-repeat]
    when: T8 expires a second time
    steps: [1 send-floor-revoke S49b, 1 revoke-cause-3, 2 start-t8 S49c, 3 remain S49b]
  - id: 6.3.5.7.3/further-repeat
    in: sends-media
    on: t8
    when: T8 expires after two repeats
    steps: [1 send-floor-revoke S49c]
  - id: 6.3.5.7.4/idle
    in: sends-media
    on: floor-release
    if: [not floor-held]
    when: the user sends Floor Release while nobody talks
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, 2a send-floor-idle, 2a idle-sequence-number, 2a idle-indicator,
      2a idle-track-info, stop-t8 S26, 2b enter-not-permitted-idle]
  - id: 6.3.5.7.4/revoking
    in: sends-media
    on: floor-release
    if: [revoke-pending]
    when: the user sends Floor Release while the talker is revoked
    ruling: S53
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, withdraw-request, send-floor-taken, taken-party,
      taken-sequence-number, taken-permission, taken-track-info, taken-indicator, taken-audio-ssrc, stop-t8, enter-not-permitted-taken]
  - id: 6.3.5.7.4/taken
    in: sends-media
    on: floor-release
    when: the user sends Floor Release while another talks
    steps: [1 send-floor-ack, 1 ack-message-type, 1 ack-source, 1 ack-track-info, withdraw-request S53, 3a send-floor-taken, 3a taken-party,
      3a taken-permission, 3a taken-indicator, 3a taken-track-info, 3a taken-audio-ssrc, 3a taken-sequence-number S53, stop-t8 S26,
      3b enter-not-permitted-taken]
  - id: 6.3.5.7.5
    in: sends-media
    on: pass-floor-taken
    if: [i-bit]
    when: the arbitration logic has Floor Taken with the I bit for the user
    steps: [1 pass-on, 3 remain]
  - id: 6.3.5.7.6
    in: sends-media
    on: pass-floor-release-multi-talker
    when: the arbitration logic has Floor Release Multi Talker for the user
    steps: [1 pass-on, 2 remain]
  - id: 6.3.5.8.2/not-permitted-idle
    in: not-permitted-idle
    on: leave
    when: the user leaves the call
    steps: [6 enter-start-stop]
  - id: 6.3.5.8.2/not-permitted-taken
    in: not-permitted-taken
    on: leave
    when: the user leaves the call
    steps: [withdraw-request S11, 6 enter-start-stop]
  - id: 6.3.5.8.2/permitted
    in: permitted
    on: leave
    when: the user leaves the call
    steps: [6 enter-start-stop, 5 forward-leaving]
  - id: 6.3.5.8.2/revoked
    in: revoked
    on: leave
    when: the user leaves the call
    steps: [stop-t8 S26, 6 enter-start-stop, 5 forward-leaving]
  - id: 6.3.5.8.2/sends-media
    in: sends-media
    on: leave
    when: the user leaves the call
    steps: [withdraw-request S11, stop-t8 S26, 6 enter-start-stop]

  # Dual floor
  - id: 6.3.6.2.2
    in: start-stop
    on: overriding-request
    when: a pre-emptive request is to override the talker
    steps: [2 store-talker, 3 store-track-info, 4 enter-dual-taken]
  - id: 6.3.6.3.2
    in: dual-taken
    on: entry
    when: the floor is granted to an overriding talker
    steps: [1 send-floor-granted, 1 granted-duration, 1 granted-priority, 1 granted-priority-value S17b, 1 granted-track-info, 1 granted-g-bit,
      1 granted-indicator, 1 granted-audio-ssrc, 3 send-floor-taken, 3 taken-party, 3 taken-sequence-number, 3 taken-g-bit, 3 taken-indicator,
      3 taken-audio-ssrc, 4 start-t11, 5 enter-dual-taken]
    open: [listeners-floor-idle]
  - id: 6.3.6.3.3
    in: dual-taken
    on: t11
    when: T11 expires
    steps: [1 stop-t12, 2 stop-forwarding, 4 send-floor-idle, 4 idle-g-bit, 4 idle-sequence-number, 4 idle-indicator, 7 enter-start-stop]
    open: [listeners-floor-taken]
  - id: 6.3.6.3.4
    in: dual-taken
    on: t12
    when: T12 expires
    steps: [1 stop-t11, 2 stop-forwarding, 3 send-floor-revoke, 3 revoke-cause-2, 3 revoke-g-bit, 3 revoke-track-info, 3 revoke-indicator,
      8 enter-start-stop]
    open: [listeners-floor-taken, dual-floor-idle]
  - id: 6.3.6.3.5
    in: dual-taken
    on: rtp
    when: the overriding talker's media comes
    steps: [1 start-t12 unless-running, 1 keep-t12, 2 start-t11, 3 forward-media, 4 remain]
  - id: 6.3.6.3.6
    in: dual-taken
    on: floor-release
    when: the overriding talker releases the floor
    steps: [1 stop-forwarding, 2 stop-t12, 3 stop-t11, 6 send-floor-idle, 6 idle-g-bit, 6 idle-sequence-number, 6 idle-indicator, 9 enter-start-stop]
    open: [listeners-floor-taken, second-ack]
  - id: 6.3.6.3.7
    in: dual-taken
    on: floor-request
    when: the overriding talker asks again
    steps: [1 send-floor-granted, 1 granted-duration-left, 1 granted-priority, 1 granted-priority-value S17b, 1 granted-track-info,
      1 granted-indicator, 2 remain]
  - id: 6.3.6.3.8
    in: dual-taken
    on: talker-leaves
    when: the overriding talker leaves the call
    steps: [2 send-floor-idle, 2 idle-g-bit, 2 idle-sequence-number, 2 idle-indicator, 3 stop-t11, 3 stop-t12, 4 enter-start-stop]
    open: [listeners-floor-taken]
  - id: 6.3.6.3.9
    in: dual-taken
    on: terminate
    when: the overridden talker has ended
    steps: [1 inherit-t1, 2 inherit-t2, 4 enter-start-stop]
  - id: 6.3.6.4.2
    in: dual-taken
    on: hangup
    when: the call is released
    steps: [1 stop-forwarding, stop-timers S26]

requirements:
  - {id: 6.3.3/next-call, text: "Nothing of a call that has been released takes effect in the next."}
  - {id: 6.3.3/joins-again, text: "A user who has left and joins again starts afresh."}
  - {id: 6.3.4.1/upgraded-indicator, ruling: S57, text: "After an upgrade, the Floor Indicator has the new kind of call in place of the old."}
  - {id: 6.3.4.2.2/no-grant-unasked, ruling: S6, text: "The server grants nothing at set-up without an implicit request, even where the offer allows a grant in the answer."}
  - {id: 6.3.4.4.7a/queued-once, ruling: S32, text: "A queued user who pre-empts keeps no earlier request in the queue."}
  - {id: 6.3.4.4.5/t2-of-each-burst, ruling: S26, text: "T2 runs from the first media of each burst, whatever the talker has said before."}
  - {id: 6.3.5.1/free-coding, text: "The server takes a message whatever the order of its fields, with fields it does not know, and when it shares a datagram."}
  - {id: 6.3.5.1/goes-on, ruling: S66, text: "The server goes on working after a message with a stranger's SSRC, or with a field that runs past its end."}
  - {id: 6.3.4.4.7/full-queue, ruling: S36, text: "A pre-emptive request goes in front even when the queue is full."}
  - {id: 8.2.3.15/kind-of-call, ruling: S57, text: "Any Floor Indicator has the bits of its kind of call, and those of no other."}
  - {id: 8.2.5/server-ssrc, text: "The header of Floor Granted has the server's SSRC."}
  - {id: 8.2.6/server-ssrc, text: "The header of Floor Deny has the server's SSRC."}
  - {id: 8.2.8/server-ssrc, text: "The header of Floor Idle has the server's SSRC."}
  - {id: 8.2.9/server-ssrc, text: "The header of Floor Taken has the server's SSRC."}
  - {id: 8.2.10/server-ssrc, text: "The header of Floor Revoke has the server's SSRC."}
  - {id: 8.2.12/server-ssrc, text: "The header of Floor Queue Position Info has the server's SSRC."}
  - {id: 8.2.13/server-ssrc, text: "The header of Floor Ack has the server's SSRC."}
  - {id: 8.2.14/server-ssrc, text: "The header of Floor Release Multi Talker has the server's SSRC."}
  - {id: 8.2.15/server-ssrc, text: "The header of Queued Floor Requests has the server's SSRC."}

left_out:
  6.3.1: It has no procedure.
  6.3.2.1: It has no procedure.
  6.3.2.2: "It sums up set-up, priorities and queueing, which are judged under 6.3.4.2.2, 6.3.5.2.2 and 6.3.5.4.4. Media buffering is not judged."
  6.3.2.3: "A change from the non-controlling mode is left out, with 6.5."
  6.3.4.2.2: "Temporary groups (4) and ambient listening are left out."
  6.3.4.3.2: "Whom a listener hears in dual floor, and so what it is told there, is configuration."
  6.3.4.4.2: "Ambient listening (1e), privacy and functional aliases are left out."
  6.3.4.4.7a: "A queued request that is granted (3e) is judged under 6.3.4.4.2. No step stores the Track Info that 3a iii would give (S61)."
  6.3.4.4.13: "No request is one that cannot be removed (2c ii C and iv). Updated positions (2d) are allowed, and not asked for."
  6.3.4.5.7: Void.
  6.3.4.6.3: Merging is left out.
  6.3.4.7: "hangup is both steps of the release, which is judged under 6.3.4.6.2."
  6.3.4.8: Temporary groups are left out.
  6.3.5.2.2: "Temporary groups and ambient listening are left out. A joiner's priority is the server's choice, so whom it passes in the queue (3b iv) is not judged."
  6.3.5.3.2: "It only sets the state, which is judged where that is entered."
  6.3.5.3.7: "Nobody is queued while the floor is idle (3 to 5)."
  6.3.5.4.2: "It only sets the state, which is judged where that is entered."
  6.3.5.4.14: Void.
  6.3.5.5.2: "It only sets the state, which is judged where that is entered."
  6.3.5.5.8: "That the overridden talker hears the other is judged under 6.3.6.3.5. The reverse is configuration."
  6.3.5.5.13: Void.
  6.3.5.6.5: "The floor cannot be idle while the overriding talker is revoked (2b): it has been told so by then."
  6.3.5.8.3: Merging is left out.
  6.3.5.9: "leave is both steps of the release, which is judged under 6.3.5.8.2."
  6.3.5.10: Temporary groups are left out.
  6.3.6.1: "Every input that reaches this machine has a procedure."
  6.3.6.3.2: "Whom a listener hears, and so what it is told (2, 3), is configuration. What the overridden talker is told is judged."
  6.3.6.5: "hangup is both steps of the release, which is judged under 6.3.6.4.2."
  "6.4": The participating function is left out.
  "6.5": The non-controlling function is left out.
  6.3.4.2.1: It describes the state, and has no procedure.
  6.3.4.3.1: It describes the state, and has no procedure.
  6.3.4.4.1: It describes the state, and has no procedure.
  6.3.4.5.1: It describes the state, and has no procedure.
  6.3.4.6.1: It describes the state, and has no procedure.
  6.3.5.2.1: It describes the state, and has no procedure.
  6.3.5.3.1: It describes the state, and has no procedure.
  6.3.5.4.1: It describes the state, and has no procedure.
  6.3.5.5.1: It describes the state, and has no procedure.
  6.3.5.6.1: It describes the state, and has no procedure.
  6.3.5.7.1: It describes the state, and has no procedure.
  6.3.5.8.1: It describes the state, and has no procedure.
  6.3.6.2.1: It describes the state, and has no procedure.
  6.3.6.3.1: It describes the state, and has no procedure.
  6.3.6.4.1: It describes the state, and has no procedure.
