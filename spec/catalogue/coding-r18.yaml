# Clause 8 of V18.4.0, which both modes share.
include: coding
titles:
  8.1.3: Padding of a field
  8.1.4: Unknown and faulty fields
requirements:
  - {id: 8/lists, text: "A list has as many items as it says, each within the field, and each ID or alias is a URI."}
  - {id: 8/location, text: "A location has a known type, and the length of that type."}
  - {id: 8/spare-bits, text: "Spare and reserved bits are zero."}
  - {id: 8/queue-together, text: "Queue Size and the fields of the queued users stand together."}
  - {id: 8.1.3/padding-ignored, text: "The device takes a message whatever is in the padding of its fields."}
  - {id: 8.1.4/faulty-field, ruling: R54b, text: "The device takes a message with a field of the wrong size, if the procedure does not need that field."}
  - {id: 8.1.4/overrun, ruling: R54b, text: "The device ignores a message with a field that runs past its end."}
left_out:
  8.1.1: "Judged under 8/header, and under free-coding in the general clause."
  8.1.2: "Judged under 8/header and 8/no-padding-bit."
  8.1.4: "An unknown subtype is judged under badly-formatted, and an unknown field under free-coding, in the general clause."
  "8.2": "The layout of each message and field is judged under 8, and its values under the procedure that sends it."
  "8.3": "Pre-established sessions are call control. decode shows the messages."
  "8.4": "MBMS is not floor control. decode shows the messages."
  "8.5": "MBMS is not floor control. decode shows the messages."
  "8.6": "MBS is not floor control. decode shows the messages."
