# Clause 8, which both modes share.
titles:
  "8": Coding of floor control messages
requirements:
  - {id: 8/header, text: "Each floor message is an RTCP APP packet of version 2 whose length field is true."}
  - {id: 8/subtype, text: "Each floor message has a subtype that the edition defines."}
  - {id: 8/ports, text: "Floor messages go to the floor control port, and nothing but RTP, RTCP and keep-alives to the media port."}
  - {id: 8/no-padding-bit, text: "No floor message has the RTCP padding bit set."}
  - {id: 8/field-length, text: "Each field has the length laid down for it, and the length leaves out the padding."}
  - {id: 8/field-padding, text: "Each field is padded with zeros to a multiple of four octets."}
  - {id: 8/track-info, text: "A Track Info field is not empty."}
  - {id: 8/user-id, text: "An MCPTT ID is a URI in UTF-8."}
  - {id: 8/field-ids, level: should, text: "Fields have the IDs from 0 up, and not those from 102 up of the first versions of Release 13."}
