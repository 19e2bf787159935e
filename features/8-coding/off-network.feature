Feature: 8 Coding of what an off-network device sends
  A slip in any other scenario is reported here too, and that scenario goes on.

  Scenario: Request, Taken, Deny and Release
    Given the device has asked for the floor
    And T201 has run out
    And Bob has sent Floor Request with no F bit
    When the user releases PTT
    Then all that the device has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the device has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]

  Scenario: Granted and the queue's messages
    Given queueing is on
    And the device has the floor
    And Bob is in the queue
    And Carol is in the queue
    And the user has released PTT
    And Bob has sent RTP
    And the device is queued
    When the user asks for the queue position
    Then all that the device has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the device has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]
