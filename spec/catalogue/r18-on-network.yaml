# The on-network floor participant in V18.4.0; the form is that of r13-candidate.yaml. The rulings R32 to R53 are this edition's.
mode: on-network
include: sdp-r18
# These bind a server.
without: [14.3.3/receive-only, 14.3.4/granted, 14.3.5/implicit-request, 14.3.6/ssrc, 14.3.6/only-with-request]
states:
  start-stop: Start-stop
  has-no-permission: "U: has no permission"
  pending-request: "U: pending Request"
  has-permission: "U: has permission"
  pending-release: "U: pending Release"
  releasing: Releasing
  queued: "U: queued"
sections:
  "6.2.4.1": General
  "6.2.4.2": Start-stop
  "6.2.4.3": "U: has no permission"
  "6.2.4.4": "U: pending Request"
  "6.2.4.5": "U: has permission"
  "6.2.4.6": "U: pending Release"
  "6.2.4.7": In any state
  "6.2.4.8": Releasing
  "6.2.4.9": "U: queued"
  "4.3": SDP
  "12": SDP
  "14": SDP
  "8": Coding
  "A.3": Signalling flows
titles:
  6.2.4.1: Input with no procedure
  6.2.4.2.2: Call established, originating
  6.2.4.2.3: Call established, terminating
  6.2.4.3.2: Floor Idle
  6.2.4.3.3: Floor Taken
  6.2.4.3.4: RTP media
  6.2.4.3.5: PTT pressed
  6.2.4.3.6: T103 expires
  6.2.4.3.7: Floor Release Multi Talker
  6.2.4.3.8: The user stops unicast media
  6.2.4.3.9: The user resumes unicast media
  6.2.4.4.2: Floor Granted
  6.2.4.4.4: Floor Deny
  6.2.4.4.5: T101 expires
  6.2.4.4.6: T101 expires at the limit
  6.2.4.4.7: RTP media
  6.2.4.4.8: PTT released
  6.2.4.4.9: Floor Queue Position Info
  6.2.4.4.10: Floor Release Multi Talker
  6.2.4.4.11: Floor Taken
  6.2.4.5.2: Media from the user
  6.2.4.5.3: PTT released
  6.2.4.5.4: Floor Revoke
  6.2.4.5.5: Floor Granted
  6.2.4.5.6: RTP media
  6.2.4.5.7: Floor Idle
  6.2.4.5.8: Floor Taken
  6.2.4.5.9: Floor Release Multi Talker
  6.2.4.6.2: T100 expires
  6.2.4.6.3: T100 expires at the limit
  6.2.4.6.4: Floor Idle
  6.2.4.6.5: Floor Taken
  6.2.4.6.6: RTP media
  6.2.4.6.7: Floor Revoke
  6.2.4.6.8: Floor Granted
  6.2.4.6.9: Floor Release Multi Talker
  6.2.4.7.2: Call release
  6.2.4.7.4: The user cancels others' queued requests
  6.2.4.7.5: T134 expires
  6.2.4.7.6: The result of cancelling
  6.2.4.8.2: Call release, second step
  6.2.4.9.2: RTP media
  6.2.4.9.3: Floor Taken
  6.2.4.9.4: Floor Granted
  6.2.4.9.5: Floor Deny
  6.2.4.9.6: The user withdraws the request
  6.2.4.9.7: Floor Queue Position Info
  6.2.4.9.8: Floor Idle
  6.2.4.9.9: The user asks for the queue position
  6.2.4.9.10: T104 expires
  6.2.4.9.11: T104 expires at the limit
  6.2.4.9.12: The user accepts the grant
  6.2.4.9.13: T132 expires
  6.2.4.9.14: Floor Release Multi Talker
  6.2.4.9.15: The queued request is cancelled
  A.3.2: A request while the floor is idle
  A.3.3: A request while the floor is taken, without queueing
  A.3.4: A request while the floor is taken, with queueing
  A.3.5: A request that pre-empts

branches:
  - id: 6.2.4.2.2/implicit-request
    in: start-stop
    on: originating-call
    if: [implicit-request, not granted-in-answer]
    when: its user has set up a call that asks for the floor
    steps: [1 create-instance, 4a start-t101, 4a reset-c101, 4b enter-pending-request]
  - id: 6.2.4.2.2/no-implicit-request
    in: start-stop
    on: originating-call
    if: [not implicit-request]
    when: its user has set up or rejoined a call, and does not ask for the floor (R32)
    steps: [1 create-instance, 3 enter-has-no-permission]
  - id: 6.2.4.2.3
    in: start-stop
    on: terminating-call
    when: it joins a call
    steps: [1 create-instance, 2 enter-has-no-permission]

  - id: 6.2.4.3.2
    in: has-no-permission
    on: floor-idle
    when: Floor Idle arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-idle, 3 stop-t103, 4 remain]
  - id: 6.2.4.3.3
    in: has-no-permission
    on: floor-taken
    when: Floor Taken arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-taken, 3 may notify-broadcast, 4 notify-multi-talker,
            5 may show-talker, 6 store-talkers-ssrc, 7 should start-t103, 8 remain]
  - id: 6.2.4.3.4
    in: has-no-permission
    on: rtp
    when: RTP arrives
    steps: [1 start-rendering, 2 should start-t103, 3 remain]
  - id: 6.2.4.3.5
    in: has-no-permission
    on: press
    when: PTT is pressed
    steps: [1 send-floor-request, 1a priority, 1a priority-limit, 1b indicator, 1c location, upgraded-indicator R53a, 2 start-t101, 2 reset-c101,
            3 enter-pending-request]
  - id: 6.2.4.3.6
    in: has-no-permission
    on: t103
    when: T103 expires
    steps: [1 may notify-floor-idle, 2 remain]
  - id: 6.2.4.3.7
    in: has-no-permission
    on: floor-release-multi-talker
    when: Floor Release Multi Talker arrives
    steps: [1 notify-talker-released, 2 remain]
  - id: 6.2.4.3.8
    in: has-no-permission
    on: stop-media
    when: its user asks to stop unicast media
    steps: [1 send-unicast-media-flow-control, 1a flow-indicator, header-ssrc R59, 2 remain]
  - id: 6.2.4.3.9
    in: has-no-permission
    on: resume-media
    when: its user asks to resume unicast media
    steps: [1 send-unicast-media-flow-control, 1a flow-indicator, resume-bit R52, header-ssrc R59, 2 remain]

  - id: 6.2.4.4.2
    in: pending-request
    on: floor-granted
    when: Floor Granted arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 notify-floor-granted, 3 may notify-broadcast, 4 store-overriding, 5 stop-t103,
            6 stop-t101, 7 store-audio-ssrc, floor-ssrc R35a, 8 enter-has-permission]
  - id: 6.2.4.4.2/in-answer
    in: start-stop
    on: originating-call
    if: [implicit-request, granted-in-answer]
    when: the SDP answer grants the floor that its call has asked for
    steps: [2 notify-floor-granted, 6 stop-t101, 7 store-audio-ssrc, floor-ssrc R35a, 8 enter-has-permission]
  - id: 6.2.4.4.4
    in: pending-request
    on: floor-deny
    when: Floor Deny arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 notify-floor-denied, 3 may show-reason, 4 stop-t101, 5 enter-has-no-permission]
  - id: 6.2.4.4.5
    in: pending-request
    on: t101
    if: [not at-limit]
    when: T101 expires with C101 below its limit (R32)
    steps: [1 send-floor-request, 1a priority, 1a priority-limit, 1b indicator, 1c location, 2 start-t101, 2 increment-c101, 3 remain]
  - id: 6.2.4.4.6
    in: pending-request
    on: t101
    if: [at-limit]
    when: T101 expires with C101 at its limit
    steps: [1 notify-request-timeout, 2 enter-has-no-permission]
  - id: 6.2.4.4.7
    in: pending-request
    on: rtp
    when: RTP arrives
    steps: [1 start-rendering, 2 should start-t103, 3 remain]
  - id: 6.2.4.4.8
    in: pending-request
    on: release
    when: PTT is released
    steps: [1 send-floor-release, 3 start-t100, 3 reset-c100, 4 stop-t101, 5 enter-pending-release]
  - id: 6.2.4.4.9
    in: pending-request
    on: floor-queue-position-info
    when: Floor Queue Position Info arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 notify-queue-position, any-position R39, 3A stop-t101, 4 enter-queued]
  - id: 6.2.4.4.10
    in: pending-request
    on: floor-release-multi-talker
    when: Floor Release Multi Talker arrives
    steps: [1 notify-talker-released, 2 remain]
  - id: 6.2.4.4.11
    in: pending-request
    on: floor-taken
    if: [not pre-emptive]
    when: Floor Taken arrives and its request is not pre-emptive (R37)
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-taken, 3 may notify-broadcast, 4 notify-multi-talker,
            5 should start-t103, 7a stop-t101, 7b enter-has-no-permission]
  - id: 6.2.4.4.11/pre-emptive
    in: pending-request
    on: floor-taken
    if: [pre-emptive, not for-me]
    when: another user takes the floor and its request is pre-emptive (R37)
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-taken, 3 may notify-broadcast, 4 notify-multi-talker,
            5 should start-t103, no-name R38b, 7 remain]
  - id: 6.2.4.4.11/own-identity
    in: pending-request
    on: floor-taken
    if: [pre-emptive, for-me]
    when: Floor Taken names its own user and its request is pre-emptive
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-taken, 3 may notify-broadcast, 4 notify-multi-talker,
            5 should start-t103, 7a stop-t101 R38b, 7b enter-has-no-permission R38b]

  - id: 6.2.4.5.2
    in: has-permission
    on: media
    when: its user talks
    steps: [1 start-rtp, 2 remain]
  - id: 6.2.4.5.3
    in: has-permission
    on: release
    when: PTT is released
    steps: [stop-rtp R40, 1 send-floor-release, 1c dual-floor, 2 clear-overriding, 3 clear-overridden, 4 start-t100, 4 reset-c100, 5 enter-pending-release]
  - id: 6.2.4.5.4
    in: has-permission
    on: floor-revoke
    when: Floor Revoke arrives
    open: [overriding, overridden]
    steps: [1 notify-floor-revoked, 2 may show-reason, 3 stop-rtp, 4a send-floor-release, 4a.i dual-floor, 5a.i not-dual-floor, 6 start-t100, 6 reset-c100,
            7 enter-pending-release]
  - id: 6.2.4.5.5
    in: has-permission
    on: floor-granted
    when: Floor Granted arrives again
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 remain]
  - id: 6.2.4.5.6/overridden
    in: has-permission
    on: rtp
    if: [overridden]
    when: RTP arrives and another talker overrides it
    steps: [2 start-rendering, 3 remain]
  - id: 6.2.4.5.6
    in: has-permission
    on: rtp
    if: [not overridden]
    when: RTP arrives and no talker overrides it (R44)
    steps: [3 remain]
  - id: 6.2.4.5.7/overriding
    in: has-permission
    on: floor-idle
    if: [overriding]
    when: Floor Idle arrives while it overrides another talker
    steps: [1a send-floor-ack, 1a.i message-type, 1a.ii source, 1a no-ack, 1b clear-overriding, 2b clear-overridden, 1c remain]
  - id: 6.2.4.5.7/overridden
    in: has-permission
    on: floor-idle
    if: [g-bit, overridden]
    when: Floor Idle arrives with the G bit while another talker overrides it
    otherwise: Floor Idle arrives and ends no dual floor
    otherwise_ruling: R43a
    steps: [2a send-floor-ack, 2a.i message-type, 2a.ii source, 2a no-ack, 2b clear-overridden, 2c remain]
  - id: 6.2.4.5.8/dual-floor
    in: has-permission
    on: floor-taken
    if: [g-bit]
    when: Floor Taken arrives with the G bit
    otherwise: Floor Taken arrives with neither the G bit nor the I bit
    otherwise_ruling: R43a
    steps: [1a notify-overridden, 1b store-overridden, 1c remain]
  - id: 6.2.4.5.8/multi-talker
    in: has-permission
    on: floor-taken
    if: [i-bit]
    when: Floor Taken arrives with the I bit
    steps: [2a may notify-floor-taken, 2b should start-t103, 2c notify-multi-talker, 2d remain]
  - id: 6.2.4.5.9
    in: has-permission
    on: floor-release-multi-talker
    when: Floor Release Multi Talker arrives
    steps: [1 notify-talker-released, 2 remain]

  - id: 6.2.4.6.2
    in: pending-release
    on: t100
    if: [not at-limit]
    when: T100 expires with C100 below its limit (R32)
    steps: [1 send-floor-release, 3 start-t100, 3 increment-c100, 4 remain]
  - id: 6.2.4.6.3
    in: pending-release
    on: t100
    if: [at-limit]
    when: T100 expires with C100 at its limit
    steps: [1 enter-has-no-permission]
  - id: 6.2.4.6.4
    in: pending-release
    on: floor-idle
    if: [not broadcast]
    when: Floor Idle arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-idle, 4 stop-t100, 5 enter-has-no-permission]
  - id: 6.2.4.6.4/broadcast
    in: pending-release
    on: floor-idle
    if: [broadcast]
    when: Floor Idle arrives without the A bit in a broadcast call (R45)
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-idle, 4 stop-t100, 6a end-transmission, 6b enter-releasing]
  - id: 6.2.4.6.5
    in: pending-release
    on: floor-taken
    if: [not listed]
    when: Floor Taken arrives and does not list it among the talkers
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-taken, 3 may notify-broadcast, 4 notify-multi-talker,
            5 may show-talker, 6 store-talkers-ssrc, 7 should start-t103, 8 stop-t100, 9 enter-has-no-permission]
  - id: 6.2.4.6.5/listed
    in: pending-release
    on: floor-taken
    if: [listed]
    when: Floor Taken lists it among the talkers
    open: [t100]
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-taken, 3 may notify-broadcast, 4 notify-multi-talker,
            5 may show-talker, 6 store-talkers-ssrc, 7 should start-t103, 9 enter-has-no-permission]
  - id: 6.2.4.6.6
    in: pending-release
    on: rtp
    when: RTP arrives (R46)
    steps: [1 start-rendering, 2 should start-t103, 4 remain]
  - id: 6.2.4.6.7
    in: pending-release
    on: floor-revoke
    when: Floor Revoke arrives
    steps: [1 may notify-floor-revoked, 2 may show-reason, 3 remain]
  - id: 6.2.4.6.8
    in: pending-release
    on: floor-granted
    when: Floor Granted arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 remain]
  - id: 6.2.4.6.9/own
    in: pending-release
    on: floor-release-multi-talker
    if: [for-me]
    when: Floor Release Multi Talker names its own user (R46)
    open: [t100]
    steps: [1 notify-talker-released, 2 enter-has-no-permission]
  - id: 6.2.4.6.9/other
    in: pending-release
    on: floor-release-multi-talker
    if: [not for-me]
    when: Floor Release Multi Talker names another user
    steps: [1 notify-talker-released, 2 remain]

  # An adapter's hangup is both steps of the release, so these end in 'Start-stop'.
  - id: 6.2.4.7.2
    each: [has-no-permission, pending-request, pending-release, queued]
    on: call-release
    when: the call is released
    steps: [1 stop-timers, terminate-instance, 3 enter-start-stop]
  - id: 6.2.4.7.2/has-permission
    in: has-permission
    on: call-release
    when: the call is released
    steps: [1 stop-timers, 2 stop-rtp, terminate-instance, 3 enter-start-stop]
  - id: 6.2.4.7.4
    each: [has-no-permission, pending-request, has-permission, pending-release, queued]
    on: cancel-others
    when: its user asks to cancel others' queued requests
    steps: [1 send-queued-floor-requests, 1 purpose, 1a users, 2 start-t134, 3 remain]
  - id: 6.2.4.7.5
    each: [has-no-permission, pending-request, has-permission, pending-release, queued]
    on: t134
    when: T134 expires
    steps: [1 notify-cancel-timeout, 2 remain]
  - id: 6.2.4.7.6
    each: [has-no-permission, pending-request, has-permission, pending-release, queued]
    on: queued-floor-requests
    if: [cancel-result]
    when: Queued Floor Requests brings a result (R51)
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 3 stop-t134, 4 remain]
  - id: 6.2.4.8.2
    in: releasing
    on: call-release
    when: the call is released
    steps: [1 stop-timers, 2 terminate-instance, 2 enter-start-stop]

  - id: 6.2.4.9.2
    in: queued
    on: rtp
    when: RTP arrives
    steps: [1 start-rendering, 2 should start-t103, 3 remain]
  - id: 6.2.4.9.3
    in: queued
    on: floor-taken
    when: Floor Taken arrives
    steps: [1 may notify-floor-taken, 2 send-floor-ack, 2a message-type, 2b source, 2 no-ack, 3 notify-multi-talker, 4 may show-talker,
            5 store-talkers-ssrc, 6 should start-t103, 7 remain]
  - id: 6.2.4.9.4
    in: queued
    on: floor-granted
    when: Floor Granted arrives
    open: [overriding]
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 notify-floor-granted, 3 may notify-broadcast, 4 stop-t104,
            5 start-t132 unless-running, repeat-leaves-t132 R47, 6 stop-t103, 8 store-audio-ssrc, floor-ssrc R35a, 9 remain]
  - id: 6.2.4.9.5
    in: queued
    on: floor-deny
    when: Floor Deny arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 notify-floor-denied, 3 may show-reason, 4 stop-t104, stop-t132 R48,
            5 enter-has-no-permission]
  - id: 6.2.4.9.6
    in: queued
    on: cancel
    when: its user withdraws the request
    otherwise: its user only lets go of PTT
    otherwise_ruling: R49
    steps: [1 send-floor-release, 3 start-t100, 3 reset-c100, 4 stop-t104, 5 stop-t132, 6 enter-pending-release]
  - id: 6.2.4.9.7
    in: queued
    on: floor-queue-position-info
    when: Floor Queue Position Info arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2a may notify-queue-position, any-position R39, 3 stop-t104, 4 remain]
  - id: 6.2.4.9.8
    in: queued
    on: floor-idle
    when: Floor Idle arrives
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 may notify-floor-idle, 3 stop-t104, stop-t132 R48, 4 enter-has-no-permission]
  - id: 6.2.4.9.9
    in: queued
    on: queue-position
    if: [not grant-waiting]
    when: its user asks for the place in the queue and T132 is not running
    otherwise: its user asks for the place while T132 runs
    steps: [1 send-floor-queue-position-request, 2 start-t104, 2 reset-c104, 3 remain]
  - id: 6.2.4.9.10
    in: queued
    on: t104
    if: [not at-limit]
    when: T104 expires with C104 below its limit (R32)
    steps: [1 send-floor-queue-position-request, 2 start-t104, 2 increment-c104, 3 remain]
  - id: 6.2.4.9.11
    in: queued
    on: t104
    if: [at-limit]
    when: T104 expires with C104 at its limit
    steps: [1 notify-queue-timeout, 3 send-floor-release, 3a start-t100, 3a reset-c100, 4 enter-pending-release]
  - id: 6.2.4.9.12
    in: queued
    on: press
    if: [grant-waiting]
    when: PTT is pressed while T132 runs
    otherwise: PTT is pressed and T132 is not running
    steps: [1 stop-t132, 2 enter-has-permission]
  - id: 6.2.4.9.13
    in: queued
    on: t132
    when: T132 expires
    open: [t100]
    steps: [1 send-floor-release, 4 enter-has-no-permission]
  - id: 6.2.4.9.14
    in: queued
    on: floor-release-multi-talker
    when: Floor Release Multi Talker arrives
    steps: [1 notify-talker-released, 2 remain]
  - id: 6.2.4.9.15
    in: queued
    on: queued-floor-requests
    if: [cancel-notification]
    when: Queued Floor Requests says that its request is cancelled
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 notify-queue-cancelled, 4 stop-t104, stop-t132 R48, 5 enter-has-no-permission]

discards:
  clause: 6.2.4.1
  states:
    start-stop: [floor-request, floor-granted, floor-taken, floor-deny, floor-release, floor-idle, floor-revoke, floor-queue-position-request,
      floor-queue-position-info, floor-ack, rtp, badly-formatted, unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    releasing: [floor-request, floor-granted, floor-taken, floor-deny, floor-release, floor-idle, floor-revoke, floor-queue-position-request,
      floor-queue-position-info, floor-ack, rtp, badly-formatted, unicast-media-flow-control, queued-floor-requests, floor-release-multi-talker]
    has-no-permission: [floor-request, floor-granted, floor-deny, floor-release, floor-revoke, floor-queue-position-request, floor-queue-position-info,
      floor-ack, badly-formatted, unicast-media-flow-control]
    pending-request: [floor-request, floor-release, floor-idle, floor-revoke, floor-queue-position-request, floor-ack, badly-formatted, unicast-media-flow-control]
    has-permission: [floor-request, floor-deny, floor-release, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted,
      unicast-media-flow-control]
    pending-release: [floor-request, floor-deny, floor-release, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted,
      unicast-media-flow-control]
    queued: [floor-request, floor-release, floor-revoke, floor-queue-position-request, floor-ack, badly-formatted, unicast-media-flow-control]

requirements:
  - {id: 6.2.4.1/other-acts, ruling: G1, text: "An act of the user that the state has no procedure for does nothing."}
  - {id: 6.2.4.1/free-coding, text: "The device takes a message whatever the order of its fields, with fields it does not know, and when it shares a datagram."}
  - {id: 6.2.4.2.2/early-message, text: "A floor message that comes before the answer to a call with an implicit request is stored, and acted on once the call is up."}
  - {id: 6.2.4.7.6/otherwise/discard, ruling: R51, text: "The device ignores a Queued Floor Requests that is neither a result nor, while it is queued, a notice of cancelling."}
  - {id: A.3.2/requester, text: "With nobody talking, the device asks, is granted the floor, talks, and releases it."}
  - {id: A.3.3/requester, text: "While another talks, the device asks, is denied, and goes back to listening."}
  - {id: A.3.4/requester, text: "While another talks, the device asks, is queued, is granted the floor and takes it at its user's word."}
  - {id: A.3.5/requester, text: "As the client that pre-empts, the device is granted the floor and talks."}
  - {id: A.3.5/talker, text: "As the client that talks, the device is revoked, releases the floor, and listens to the new talker."}

# By the change history of Annex E, which names each change and not its steps.
history:
  15.1.0: [floor-release-multi-talker, notify-multi-talker, 6.2.4.5.8/multi-talker, 6.2.4.6.5/listed]
  15.3.0: [location]
  16.5.0: [6.2.4.4.11]
  16.6.0: [6.2.4.6.6, 6.2.4.9.3/start-t103, 6.2.4.9.4/stop-t103, 6.2.4.9.6/stop-t132, 6.2.4.9.9/otherwise]
  17.1.0: [unicast-media-flow-control, queued-floor-requests, 6.2.4.3.8, 6.2.4.3.9, 6.2.4.7.4, 6.2.4.7.5, 6.2.4.7.6]
  18.0.0: [6.2.4.9.11/start-t100, 6.2.4.9.11/reset-c100]
  18.4.0: [store-audio-ssrc, store-talkers-ssrc, floor-ssrc]

left_out:
  6.2.1: "It says when a call asks for the floor, which is judged under 6.2.4.2.2."
  6.2.2: "It sums up 6.2.4.7.2 and 6.2.4.8.2, where it is judged."
  6.2.3: "Adding and removing media streams is call control, and the harness does neither."
  6.2.4.4.2: "Ambient listening (1c, and the exception in 2) is not judged: no call is of that kind."
  6.2.4.4.3: Void.
  6.2.4.5.6: "Whether an overriding talker hears the other (1) is the device's configuration."
  6.2.4.7.1: It has no procedure.
  6.2.4.7.2: "The stay in 'Releasing' is not judged: hangup is both steps of the release."
  6.2.4.7.3: "Void. What an upgrade does to later requests is judged under 6.2.4.3.5."
  6.2.4.7.4: "The refusal in a group with audio cut-in is not judged: no call is of that kind."
  6.2.4.2.1: It describes the state, and has no procedure.
  6.2.4.3.1: It describes the state, and has no procedure.
  6.2.4.4.1: It describes the state, and has no procedure.
  6.2.4.5.1: It describes the state, and has no procedure.
  6.2.4.6.1: It describes the state, and has no procedure.
  6.2.4.8.1: It describes the state, and has no procedure.
  6.2.4.9.1: It describes the state, and has no procedure.
