# Our words for the server's steps, in the form of wording.yaml. A field is "field-NAME", in which * is its message.
"send-*": {text: "send *"}
send-result: {text: "answer with Queued Floor Requests"}
send-notice: {text: "send Queued Floor Requests to each user whose request it has removed"}
"no-*": {text: "send no *"}
no-idle-before-taken: {text: "send no Floor Idle if it grants the floor to a queued user"}
"enter-*": {text: "enter *"}
"start-t*": {text: "start T*"}
"stop-t*": {text: "stop T*", unseen: "an expiry would do nothing that shows"}
"keep-t*": {text: "leave T* alone if it is running"}
"reset-c*": {text: "set C* to 1"}
"count-c*": {text: "add 1 to C*"}
"inherit-t*": {text: "run T* for the overriding talker in place of its dual-floor twin, if that is running"}
"set-cause-*": {text: "revoke with Reject Cause *"}
start-t20: {text: "start T20, if the request was queued"}
stop-timers: {text: "stop every timer of the call"}
remain: {text: "stay in that state"}
nothing-else: {text: "send and change nothing else"}
notify-inactivity: {text: "tell the signalling plane", unseen: "only the signalling plane is told"}
pass-on: {text: "pass it on"}
forward-floor-request: {text: "have the arbitration logic act on the request"}
forward-implicit-request: {text: "have the arbitration logic act on the request"}
forward-floor-release: {text: "have the arbitration logic act on the release"}
forward-cancel: {text: "have the arbitration logic act on it"}
initialize-call: {text: "start the machine of the call"}
forward-leaving: {text: "tell the arbitration logic"}
forward-rtp: {text: "hand the media to the distributor"}
forward-media: {text: "forward the media to those who listen, and not to its sender"}
discard-media: {text: "forward none of that user's media"}
stop-forwarding: {text: "stop forwarding the talker's media"}
stop-media: {text: "send that user no more media"}
resume-media: {text: "send that user media again"}
grant-in-answer: {text: "say so in the SDP answer, as it has offered to"}
store-talker: {text: "make that user the talker"}
add-talker: {text: "count that user among the talkers"}
remove-talker: {text: "no longer count that user among the talkers"}
choose-lowest: {text: "choose the talker with the lowest priority"}
store-track-info: {text: "keep the request's Track Info for the messages to that talker"}
limit-priority: {text: "hold the request to the priority that the user has negotiated"}
default-priority: {text: "give the request the default priority where it has none, or the user has negotiated none"}
enqueue: {text: "queue the request once, behind all of the same or a higher priority"}
enqueue-first: {text: "queue the request once, in front of all others"}
keep-place: {text: "leave the queue as it is"}
dequeue: {text: "take the first request from the queue"}
withdraw-request: {text: "remove that user's request from the queue"}
cancel-requests: {text: "remove those requests from the queue"}
await-t3: {text: "free the floor no later than T3 would"}
start-dual: {text: "let that user talk as well"}
terminate-dual: {text: "make the overriding talker the only one"}

field-duration: {text: "give the length of the talker's T2, or T12, in the Duration of *"}
field-duration-left: {text: "give the talker's T2, or T12, or what is left of it, in the Duration of *"}
field-priority: {text: "give in * a priority that the user may have"}
field-priority-value: {text: "give in * the request's effective priority"}
field-track-info: {text: "put the Track Info, if there was one, in *"}
field-indicator: {text: "give * a Floor Indicator for the kind of call, unless that is a normal one"}
field-same-indicator: {text: "give * the Floor Indicator of the first"}
field-old-indicator: {text: "give * the Floor Indicator of the first, even after an upgrade"}
field-g-bit: {text: "set the G bit in *"}
field-i-bit: {text: "set the I bit in *, in a multi-talker group"}
field-audio-ssrc: {text: "give the talker's audio SSRC in *"}
field-same-audio-ssrc: {text: "give no other audio SSRC than before in *"}
field-party: {text: "name the talker in *"}
field-location: {text: "give the talker's location, or say that there is none, in *"}
field-sequence-number: {text: "give * a later Message Sequence Number than that user has had"}
field-permission: {text: "say in * that nobody may ask for the floor in a broadcast, and not say so in another call"}
field-users: {text: "list the talkers in *"}
field-ssrcs: {text: "list the talkers' audio SSRCs in *"}
field-locations: {text: "list a location for each talker in *"}
field-ssrc: {text: "give an SSRC of the talker who has ended in *"}
field-user-id: {text: "name the talker who has ended in *"}
field-cause: {text: "give the reason for revoking in *"}
field-cause-1: {text: "give Reject Cause 1 in *"}
field-cause-2: {text: "give Reject Cause 2 in *"}
field-cause-3: {text: "give Reject Cause 3 in *"}
field-cause-5: {text: "give Reject Cause 5 in *"}
field-cause-7: {text: "give Reject Cause 7 in *"}
field-cause-1-or-5: {text: "give Reject Cause 1 or 5 in *"}
field-message-type: {text: "say in * which message it acknowledges"}
field-source: {text: "give Source 2 in *"}
field-position: {text: "give in * the user's true position, 254 if it is not queued, or 255 to withhold it"}
field-head-is-1: {text: "count the positions in * from 1"}
field-purpose-1: {text: "mark * as a result"}
field-purpose-2: {text: "mark * as a notice"}
field-code: {text: "say in * what came of it"}
