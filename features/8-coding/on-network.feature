Feature: 8 Coding of what an on-network device sends
  A slip in any other scenario is reported here too, and that scenario goes on.

  Scenario: Request, Ack and Release
    Given the device has asked for the floor
    And the server has sent Floor Granted with acknowledgement asked
    When the user releases PTT
    Then all that the device has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the device has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]

  Scenario: Queue Position Request
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has released PTT
    When the user asks for the queue position
    Then all that the device has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the device has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]

  @edition:r18
  Scenario Outline: The message for "<act>"
    Given Alice has the floor
    When the user <act>
    Then all that the device has sent is well formed [8/header, 8/subtype, 8/field-length, 8/field-padding, 8/user-id, 8/lists, 8/spare-bits]

    Examples:
      | act                                                  |
      | asks to cancel the queued requests of Bob then Carol |
      | stops unicast media                                  |
