# Clauses 4.3.3.1, 12 and 14 of V18.4.0, as they bind both ends of an on-network call.
include: coding-r18
titles:
  4.3.3.1: The control channel in SDP
  12.1.2.3: Syntax of the fmtp attribute
  14.2.1: An offer
  14.2.2: mc_queueing in an offer
  14.2.3: mc_priority in an offer
  14.2.7: mc_floor_ssrc in an offer
  14.3.1: An answer
  14.3.2: mc_queueing in an answer
  14.3.3: mc_priority in an answer
  14.3.4: mc_granted in an answer
  14.3.5: mc_implicit_request in an answer
  14.3.6: mc_ssrc in an answer
  14.3.8: mc_floor_ssrc in an answer
  "14.5": A subsequent offer
requirements:
  - {id: 4.3.3.1/media-description, text: "The control channel is described as application, udp and MCPTT."}
  - {id: 4.3.3.1/own-port, text: "The control channel has another port than the media."}
  - {id: 4.3.3.1/floor-ssrc, text: "Where both ends have given mc_floor_ssrc, each floor message is headed by the receiver's."}
  - {id: 12.1.2.3/syntax, ruling: R63, text: "The fmtp attribute of the control channel has only the parameters of 12.1.2, each with a value that it can have."}
  - {id: 14.2.1/control-channel, text: "An offer for a call with floor control has a control channel."}
  - {id: 14.2.2/queueing, text: "An end that supports queueing offers mc_queueing."}
  - {id: 14.2.3/priority, text: "A server's invitation to a pre-arranged call has mc_priority, and a client offers none that is 0."}
  - {id: 14.2.7/floor-ssrc, text: "An end that supports multiplexing offers mc_floor_ssrc, with a value that no other session on the port has."}
  - {id: 14.3.1/control-channel, text: "An answer accepts the offer's control channel."}
  - {id: 14.3.1/only-offered, text: "An answer has no parameter that the offer did not have, but for mc_ssrc."}
  - {id: 14.3.2/queueing, text: "An end that supports queueing answers mc_queueing with mc_queueing."}
  - {id: 14.3.3/priority, text: "A server answers mc_priority with no more than was offered, and a client with just that."}
  - {id: 14.3.3/receive-only, text: "An answer to a user who may only listen has no mc_priority."}
  - {id: 14.3.4/granted, text: "An answer has mc_granted only where it grants an implicit request."}
  - {id: 14.3.5/implicit-request, text: "The answer to an originator's mc_implicit_request has mc_implicit_request."}
  - {id: 14.3.6/ssrc, text: "An answer that accepts an implicit request names the audio SSRC in mc_ssrc."}
  - {id: 14.3.6/only-with-request, text: "An answer has mc_ssrc only where the offer asks for the floor."}
  - {id: 14.3.8/floor-ssrc, text: "An end that supports multiplexing answers mc_floor_ssrc with its own, which no other session on the port has."}
  - {id: 14.5/no-granted, text: "A subsequent offer has no mc_granted."}
left_out:
  14.2.4: "Whether to offer mc_granted is the client's choice."
  14.2.5: "When a client asks for the floor in its offer is judged under 6.2.4.2.2."
  14.2.6: "Calls without floor control are left out."
  14.3.7: "Calls without floor control are left out."
  "14.4": "What the offerer takes from the answer is judged under the procedures that use it."
