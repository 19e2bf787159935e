# The on-network floor participant; the form is that of r13-candidate.yaml.
# Only 6.2.4.1 and 6.2.4.4.3 rest on the text. The rest is reconstructed from two
# implementations, and "advisory" marks what only one of them bears out.
mode: on-network
include: coding
source: reconstructed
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
  "6.2.4.7": Call release
  "6.2.4.9": "U: queued"
  "8": Coding
titles:
  6.2.4.1: Input with no procedure
  6.2.4.2.2: Call established, originating
  6.2.4.2.3: Call established, terminating
  6.2.4.3.2: Floor Idle
  6.2.4.3.3: Floor Taken
  6.2.4.3.4: RTP media
  6.2.4.3.5: PTT pressed
  6.2.4.3.6: T103 expires
  6.2.4.4.2: Floor Granted
  6.2.4.4.3: Floor Taken
  6.2.4.4.4: Floor Deny
  6.2.4.4.5: T101 expires
  6.2.4.4.6: T101 expires at the limit
  6.2.4.4.7: RTP media
  6.2.4.4.8: PTT released
  6.2.4.4.9: Floor Queue Position Info
  6.2.4.5.2: Media from the user
  6.2.4.5.3: PTT released
  6.2.4.5.4: Floor Revoke
  6.2.4.5.5: Floor Granted
  6.2.4.6.2: T100 expires
  6.2.4.6.3: T100 expires at the limit
  6.2.4.6.4: Floor Idle
  6.2.4.6.5: Floor Taken
  6.2.4.6.6: RTP media
  6.2.4.6.7: Floor Revoke
  6.2.4.6.8: Floor Granted
  6.2.4.7.2: Call release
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

branches:
  - id: 6.2.4.2.2/implicit-request
    in: start-stop
    on: originating-call
    if: [implicit-request]
    when: its user has set up a call that asks for the floor
    steps: [advisory start-t101, advisory reset-c101, enter-pending-request]
  - {id: 6.2.4.2.2/no-implicit-request, in: start-stop, on: originating-call, if: [not implicit-request], when: its user has set up a call that does not ask for the floor, steps: [enter-has-no-permission]}
  - {id: 6.2.4.2.3, in: start-stop, on: terminating-call, when: it joins a call, steps: [enter-has-no-permission]}

  - {id: 6.2.4.3.2, in: has-no-permission, on: floor-idle, when: Floor Idle arrives, steps: [send-floor-ack, message-type, source, no-ack, may notify-floor-idle, stop-t103, remain]}
  - {id: 6.2.4.3.3, in: has-no-permission, on: floor-taken, when: Floor Taken arrives, steps: [send-floor-ack, message-type, source, no-ack, may notify-floor-taken, should start-t103, remain]}
  - {id: 6.2.4.3.4, in: has-no-permission, on: rtp, when: RTP arrives, steps: [start-rendering, should start-t103, remain]}
  - {id: 6.2.4.3.5, in: has-no-permission, on: press, when: PTT is pressed, steps: [send-floor-request, start-t101, reset-c101, enter-pending-request]}
  - {id: 6.2.4.3.6, in: has-no-permission, on: t103, when: T103 expires, steps: [may notify-floor-idle, remain]}

  - id: 6.2.4.4.2
    in: pending-request
    on: floor-granted
    when: Floor Granted arrives
    steps: [send-floor-ack, message-type, source, no-ack, notify-floor-granted, stop-t101, stop-t103, enter-has-permission]
  - id: 6.2.4.4.3/own-identity
    source: text
    in: pending-request
    on: floor-taken
    if: [for-me]
    when: Floor Taken names its own user
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2 remain]
  - id: 6.2.4.4.3/no-queueing
    source: text
    in: pending-request
    on: floor-taken
    if: [not for-me, not queueing]
    when: Floor Taken names another user and queueing was not negotiated
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2a notify-floor-taken, 2b notify-broadcast, 2c.i stop-t101, 2c.ii should start-t103, 2c.iii enter-has-no-permission]
  - id: 6.2.4.4.3/queueing
    source: text
    in: pending-request
    on: floor-taken
    if: [not for-me, queueing]
    when: Floor Taken names another user and queueing was negotiated
    steps: [1 send-floor-ack, 1a message-type, 1b source, 1 no-ack, 2a notify-floor-taken, 2b notify-broadcast, 2d.i remain]
  - {id: 6.2.4.4.4, in: pending-request, on: floor-deny, when: Floor Deny arrives, steps: [send-floor-ack, message-type, source, no-ack, notify-floor-denied, stop-t101, enter-has-no-permission]}
  - {id: 6.2.4.4.5, in: pending-request, on: t101, if: [not at-limit], when: T101 expires with C101 below its limit, steps: [send-floor-request, start-t101, increment-c101, remain]}
  - {id: 6.2.4.4.6, in: pending-request, on: t101, if: [at-limit], when: T101 expires with C101 at its limit, steps: [enter-has-no-permission]}
  - {id: 6.2.4.4.7, in: pending-request, on: rtp, when: RTP arrives, steps: [start-rendering, should start-t103, remain]}
  - {id: 6.2.4.4.8, in: pending-request, on: release, when: PTT is released, steps: [send-floor-release, stop-t101, start-t100, reset-c100, enter-pending-release]}
  - {id: 6.2.4.4.9, in: pending-request, on: floor-queue-position-info, when: Floor Queue Position Info arrives, steps: [send-floor-ack, message-type, source, no-ack, stop-t101, enter-queued]}

  - {id: 6.2.4.5.2, in: has-permission, on: media, when: its user talks, steps: [start-rtp, remain]}
  - {id: 6.2.4.5.3, in: has-permission, on: release, when: PTT is released, steps: [stop-rtp, send-floor-release, start-t100, reset-c100, enter-pending-release]}
  - {id: 6.2.4.5.4, in: has-permission, on: floor-revoke, when: Floor Revoke arrives, steps: [notify-floor-revoked, stop-rtp, send-floor-release, start-t100, reset-c100, enter-pending-release]}
  - {id: 6.2.4.5.5, in: has-permission, on: floor-granted, when: Floor Granted arrives again, steps: [send-floor-ack, message-type, source, no-ack, remain]}

  - {id: 6.2.4.6.2, in: pending-release, on: t100, if: [not at-limit], when: T100 expires with C100 below its limit, steps: [send-floor-release, start-t100, increment-c100, remain]}
  - {id: 6.2.4.6.3, in: pending-release, on: t100, if: [at-limit], when: T100 expires with C100 at its limit, steps: [enter-has-no-permission]}
  - {id: 6.2.4.6.4, in: pending-release, on: floor-idle, if: [not broadcast], when: Floor Idle arrives, steps: [send-floor-ack, message-type, source, no-ack, stop-t100, enter-has-no-permission]}
  - id: 6.2.4.6.4/broadcast
    in: pending-release
    on: floor-idle
    if: [broadcast]
    when: Floor Idle arrives in a broadcast call
    steps: [send-floor-ack, message-type, source, no-ack, stop-t100, advisory enter-releasing]
  - {id: 6.2.4.6.5, in: pending-release, on: floor-taken, when: Floor Taken arrives, steps: [send-floor-ack, message-type, source, no-ack, should start-t103, stop-t100, enter-has-no-permission]}
  - {id: 6.2.4.6.6, advisory: true, in: pending-release, on: rtp, when: RTP arrives, steps: [start-rendering, should start-t103, may stop-t100, may enter-has-no-permission]}
  - {id: 6.2.4.6.7, advisory: true, in: pending-release, on: floor-revoke, when: Floor Revoke arrives, steps: [may notify-floor-revoked, remain]}
  - {id: 6.2.4.6.8, in: pending-release, on: floor-granted, when: Floor Granted arrives, steps: [send-floor-ack, message-type, source, no-ack, remain]}

  - {id: 6.2.4.7.2/has-no-permission, in: has-no-permission, on: call-release, when: the call is released, steps: [stop-timers, terminate-instance, enter-start-stop]}
  - {id: 6.2.4.7.2/pending-request, in: pending-request, on: call-release, when: the call is released, steps: [stop-timers, terminate-instance, enter-start-stop]}
  - {id: 6.2.4.7.2/has-permission, in: has-permission, on: call-release, when: the call is released, steps: [stop-timers, terminate-instance, stop-rtp, enter-start-stop]}
  - {id: 6.2.4.7.2/pending-release, in: pending-release, on: call-release, when: the call is released, steps: [stop-timers, terminate-instance, enter-start-stop]}
  - {id: 6.2.4.7.2/queued, in: queued, on: call-release, when: the call is released, steps: [stop-timers, terminate-instance, enter-start-stop]}
  - {id: 6.2.4.7.2/releasing, in: releasing, on: call-release, when: the call is released, steps: [stop-timers, terminate-instance, enter-start-stop]}

  - {id: 6.2.4.9.2, in: queued, on: rtp, when: RTP arrives, steps: [start-rendering, should start-t103, remain]}
  - {id: 6.2.4.9.3, advisory: true, in: queued, on: floor-taken, when: Floor Taken arrives, steps: [send-floor-ack, message-type, source, no-ack, remain], open: [t103]}
  - id: 6.2.4.9.4
    in: queued
    on: floor-granted
    when: Floor Granted arrives
    steps: [send-floor-ack, message-type, source, no-ack, notify-floor-granted, stop-t104, start-t132 unless-running, may repeat-leaves-t132, remain]
  - {id: 6.2.4.9.5, advisory: true, in: queued, on: floor-deny, when: Floor Deny arrives, steps: [send-floor-ack, message-type, source, no-ack, notify-floor-denied, stop-t104, enter-has-no-permission]}
  - {id: 6.2.4.9.6, in: queued, on: cancel, when: its user withdraws the request, steps: [send-floor-release, stop-t104, start-t100, reset-c100, enter-pending-release]}
  - {id: 6.2.4.9.7, in: queued, on: floor-queue-position-info, when: Floor Queue Position Info arrives, steps: [send-floor-ack, message-type, source, no-ack, stop-t104, remain]}
  - {id: 6.2.4.9.8, advisory: true, in: queued, on: floor-idle, when: Floor Idle arrives, steps: [send-floor-ack, message-type, source, no-ack, stop-t104, enter-has-no-permission]}
  - {id: 6.2.4.9.9, in: queued, on: queue-position, when: its user asks for the place in the queue, steps: [send-floor-queue-position-request, start-t104, reset-c104, remain]}
  - {id: 6.2.4.9.10, advisory: true, in: queued, on: t104, if: [not at-limit], when: T104 expires with C104 below its limit, steps: [send-floor-queue-position-request, start-t104, increment-c104, remain]}
  - {id: 6.2.4.9.11, advisory: true, in: queued, on: t104, if: [at-limit], when: T104 expires with C104 at its limit, steps: [send-floor-release, start-t100, reset-c100, enter-pending-release]}
  - id: 6.2.4.9.12
    in: queued
    on: press
    if: [grant-waiting]
    when: PTT is pressed while T132 runs
    otherwise: PTT is pressed and T132 is not running
    steps: [stop-t132, enter-has-permission]
  - {id: 6.2.4.9.13, advisory: true, in: queued, on: t132, when: T132 expires, steps: [send-floor-release, enter-has-no-permission]}

# Floor Revoke in 'U: pending Request' and 'U: queued' is not judged: later releases have a procedure for it.
# Nor, in 'U: queued', are releasing PTT and asking for the position while T132 runs: the sources differ.
discards:
  clause: 6.2.4.1
  advisory: [releasing]
  states:
    start-stop: [floor-request, floor-granted, floor-taken, floor-deny, floor-release, floor-idle, floor-revoke, floor-queue-position-request,
                 floor-queue-position-info, floor-ack, rtp, badly-formatted]
    releasing: [floor-request, floor-granted, floor-taken, floor-deny, floor-release, floor-idle, floor-revoke, floor-queue-position-request,
                floor-queue-position-info, floor-ack, rtp, badly-formatted]
    has-no-permission: [floor-request, floor-granted, floor-deny, floor-release, floor-revoke, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted]
    pending-request: [floor-request, floor-release, floor-idle, floor-queue-position-request, floor-ack, badly-formatted]
    has-permission: [floor-request, floor-taken, floor-deny, floor-release, floor-idle, floor-queue-position-request, floor-queue-position-info, floor-ack, rtp, badly-formatted]
    pending-release: [floor-request, floor-deny, floor-release, floor-queue-position-request, floor-queue-position-info, floor-ack, badly-formatted]
    queued: [floor-request, floor-release, floor-queue-position-request, floor-ack, badly-formatted]

requirements:
  - {id: 6.2.4.1/other-acts, ruling: G1, text: "An act of the user that the state has no procedure for does nothing."}
  - {id: 6.2.4.1/free-coding, ruling: G9, text: "The device takes a message whatever the order of its fields, with fields it does not know, and when it shares a datagram."}
