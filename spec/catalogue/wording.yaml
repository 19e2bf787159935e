# What each step name asks for, in our words. A * stands for the rest of the name.
# "unseen" says why the wire cannot show the step, wherever a probe finds no way to.
create-instance: {text: start a floor control instance}
terminate-instance: {text: 'end the floor control instance, so that nothing of it reaches the next call'}
send-*: {text: send *}
user-id: {text: put the right user's MCPTT ID in the User ID field}
ssrc: {text: give that user's SSRC}
priority: {text: give the priority in the Floor Priority field}
priority-limit: {text: ask for no more than the highest priority that the user is allowed}
indicator: {text: mark the kind of call in a Floor Indicator field}
duration: {text: give the configured longest talk time in the Duration field}
cause: {text: give the right reject cause}
phrase: {text: add a reject phrase}
queued-user-id: {text: name whoever is queued in a Queued User ID field}
queued-ssrc: {text: give the SSRC of whoever is queued}
queue-position: {text: give the place in the queue in a Queue Info field}
queue-priority: {text: give the queued request's priority in a Queue Info field}
message-type: {text: name the acknowledged message in the Message Type field}
source: {text: give 0 (the floor participant) in the Source field}
start-t*: {text: start T*, unseen: "its expiry changes nothing on the wire before another step starts or stops it"}
stop-t*: {text: stop T*, unseen: "left running, it would expire with no effect on the wire, or be started afresh first"}
stop-timers: {text: stop every timer}
reset-c*: {text: set C* to 1, unseen: every later use of the counter begins by setting it to 1 again}
increment-c*: {text: add 1 to C*}
store-arbitrator: {text: store the new current arbitrator's SSRC, unseen: every way out of the state replaces or clears the stored SSRC before it is used}
keep-arbitrator: {text: keep the current arbitrator}
clear-arbitrator: {text: forget the current arbitrator}
store-candidate: {text: store the grantee's SSRC as candidate arbitrator}
promote-candidate: {text: make the candidate the current arbitrator and leave no candidate}
clear-candidate: {text: forget the candidate arbitrator}
enqueue: {text: put the request in the queue}
dequeue: {text: take the first user off the queue}
remove-from-queue: {text: take the sender off the queue if the User ID is that of a queued request}
take-over-queue: {text: take over the queue that the grant lists}
forget-queue: {text: forget its queue}
keep-place: {text: 'queue equal priorities as they arrive, each user once, and keep a repeated request in its place'}
order-by-priority: {text: queue a higher priority ahead of a lower one}
count-from-1: {text: number the places in the queue from 1}
answer-repeat: {text: tell a queued user who asks again its place even when the queue is full}
not-queued: {text: give place 254 to a user who is not queued}
rank-call-types: {text: 'rank emergency above imminent peril above other calls, whatever the priorities'}
deny-grantee: {text: deny the grantee's own repeated request too}
first-media-only: {text: let later media of the burst leave T206 alone}
update-queue-status: {text: note its place in the queue, unseen: no message and no adapter event carries the place that the device has noted}
show-reason: {text: show the user the reason, unseen: no adapter event carries what is on the display}
start-rendering: {text: play the media to the user, unseen: only the user hears it}
stop-rendering: {text: stop playing media, unseen: only the user hears it}
start-rtp: {text: send the user's media as RTP}
stop-rtp: {text: stop sending RTP}
notify-broadcast: {text: tell the user that the call is a broadcast if the message has the B bit, unseen: only the user is told}
notify-inactivity: {text: tell call control that T230 has expired, unseen: only call control is told}
notify-*: {text: "tell the user: *", unseen: only the user is told}
enter-*: {text: enter *}
remain: {text: stay in its state}
repeat-leaves-t132: {text: leave T132 running as it was when the grant is repeated}
no-ack: {text: send no Floor Ack unless the message asks for one}
configured-priority: {text: 'give the configured priority in the Floor Priority field if the user names none'}
header-ssrc: {text: put its own SSRC in the header}
ssrc-in-field: {text: 'give that SSRC in the SSRC field, and its own in the header'}
queue-size: {text: give the number of listed users in a Queue Size field}
location: {text: 'give a Location field of any type, or a List of Locations with coordinates and altitude'}
dual-floor: {text: 'set the G bit in a Floor Indicator field if the grant or revoke that it answers had it, and else not'}
not-dual-floor: {text: 'answer a Floor Indicator that lacks the G bit with one that lacks it'}
purpose: {text: give 0 (cancel request) in the Queued Floor Requests Purpose field}
users: {text: 'list the users that its user has named, and give no list if there are none'}
flow-indicator: {text: say which in the Media Flow Control Indicator field}
resume-bit: {text: set the first bit of that field and no other}
floor-ssrc: {text: keep its own SSRC in floor messages after a grant has brought one for its media}
upgraded-indicator: {text: mark the new kind of call after an upgrade}
any-position: {text: 'do so whatever the position, 254 (not queued) included'}
no-name: {text: "take a Floor Taken that names nobody for another user's"}
keep-candidate: {text: keep the candidate arbitrator}
keep-t*: {text: leave T* as it is}
store-audio-ssrc: {text: "send its media with the grant's audio SSRC"}
store-talkers-ssrc: {text: "store the talker's audio SSRC", unseen: "it tells calls apart that share a port, and the harness sets up one call"}
store-overriding: {text: note that it overrides another talker if the grant has the G bit}
clear-overriding: {text: forget that it overrides another talker}
store-overridden: {text: note that another talker overrides it}
clear-overridden: {text: 'forget that another talker overrides it (on Floor Idle, only if that has the G bit)'}
show-talker: {text: show the user who talks, unseen: no adapter event carries what is on the display}
end-transmission: {text: tell the client that the transmission is over, unseen: no adapter event carries it}
notify-multi-talker: {text: tell the user that the call has several talkers if the message has the I bit, unseen: only the user is told}
nothing-else: {text: send nothing else and change nothing that the procedure does not name}
discard: {text: 'ignore it: no answer, and no change of state, timer or stored SSRC'}
