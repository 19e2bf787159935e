Feature: 8 Coding of what a server sends
  A slip in any other scenario is reported here too, and that scenario goes on.

  Scenario: A grant and a release
    Given Alice has the floor with Track Info
    When Alice sends Floor Release with acknowledgement asked and Track Info
    Then all that the server has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the server has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]
    And all that the server has sent is well formed [8.2.5/server-ssrc]
    And all that the server has sent is well formed [8.2.8/server-ssrc]
    And all that the server has sent is well formed [8.2.9/server-ssrc]
    And all that the server has sent is well formed [8.2.13/server-ssrc]

  Scenario: A denial and a revoke
    Given Bob has negotiated neither queueing nor a priority
    And Alice has the floor
    And Bob has sent Floor Request
    When Carol sends RTP
    Then all that the server has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the server has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]
    And all that the server has sent is well formed [8.2.6/server-ssrc]
    And all that the server has sent is well formed [8.2.10/server-ssrc]

  Scenario: A place in the queue
    Given Alice has the floor
    When Bob sends Floor Request
    Then all that the server has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the server has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]
    And all that the server has sent is well formed [8.2.12/server-ssrc]

  Scenario: Two talkers
    Given the group allows 2 talkers
    And Alice has the floor
    And Bob has the floor
    When Alice sends Floor Release
    Then all that the server has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the server has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]
    And all that the server has sent is well formed [8.2.14/server-ssrc]

  Scenario: Cancelling
    Given Carol may cancel the requests of others
    And Alice has the floor
    When Carol cancels the queued requests
    Then all that the server has sent is well formed [8/header, 8/subtype, 8/ports, 8/no-padding-bit, 8/field-length, 8/field-padding, 8/track-info, 8/user-id, 8/field-ids]
    And all that the server has sent is well formed [8/lists, 8/location, 8/spare-bits, 8/queue-together]
    And all that the server has sent is well formed [8.2.15/server-ssrc]

  Scenario: The Floor Indicator where no step lists it
    Given the call is not a normal one
    And Alice has talked and released the floor
    When T7 expires
    Then everyone gets Floor Idle [6.3.4.3.4/repeat/send-floor-idle]
    And it has no Floor Indicator of another kind of call [8.2.3.15/kind-of-call]
