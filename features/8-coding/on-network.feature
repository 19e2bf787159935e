Feature: 8 Coding of what an on-network device sends
  A slip in any other scenario is reported here too, and that scenario goes on.

  Scenario: Request, Ack and Release
    Given the device has asked for the floor
    And the server has sent Floor Granted with acknowledgement asked
    When the user releases PTT
    Then all that the device has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]

  Scenario: Queue Position Request
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has released PTT
    When the user asks for the queue position
    Then all that the device has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
