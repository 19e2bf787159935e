Feature: 6.3.5.1 Input with no procedure

  @branch:6.3.5.1/floor-ack/not-permitted-idle
  Scenario: Floor Ack in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Ack
    Then Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Floor Granted in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Granted
    Then Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Floor Taken in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Taken
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Floor Deny in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Deny
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Floor Idle in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Idle
    Then Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Floor Revoke in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Revoke
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Floor Queue Position Info in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Queue Position Info
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Floor Release Multi Talker in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Release Multi Talker
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-idle
  Scenario: Queued Floor Requests in 'U: not permitted and Floor Idle'
    Given Bob may cancel the requests of others
    And Carol has talked and released the floor
    And some time has passed
    When Bob sends Queued Floor Requests
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/badly-formatted/not-permitted-idle
  Scenario: Packets that are no floor message in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends badly formatted Floor Request
    Then Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/position-request/not-permitted-idle
  Scenario: The user sends Floor Queue Position Request in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Queue Position Request
    Then Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/cancel/not-permitted-idle
  Scenario: The user cancels the queued requests in 'U: not permitted and Floor Idle'
    Given Bob may cancel the requests of others
    And Carol has talked and released the floor
    And some time has passed
    When Bob cancels the queued requests
    Then Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/empty-rtp/not-permitted-idle
  Scenario: The user sends RTP with no payload in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends RTP with no payload
    Then Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/floor-ack/not-permitted-taken
  Scenario: Floor Ack in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Ack
    Then Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Floor Granted in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Granted
    Then Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Floor Taken in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Taken
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Floor Deny in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Deny
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Floor Idle in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Idle
    Then Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Floor Revoke in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Revoke
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Floor Queue Position Info in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Queue Position Info
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Floor Release Multi Talker in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Floor Release Multi Talker
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: Queued Floor Requests in 'U: not permitted and Floor Taken'
    Given Bob may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends Queued Floor Requests
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/badly-formatted/not-permitted-taken
  Scenario: Packets that are no floor message in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends badly formatted Floor Release
    Then Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/empty-rtp/not-permitted-taken
  Scenario: The user sends RTP with no payload in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob sends RTP with no payload
    Then Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/floor-ack/permitted
  Scenario: Floor Ack in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Ack
    Then Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Floor Granted in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Granted
    Then Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Floor Taken in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Taken
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Floor Deny in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Deny
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Floor Idle in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Idle
    Then Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Floor Revoke in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Revoke
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Floor Queue Position Info in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Queue Position Info
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Floor Release Multi Talker in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Release Multi Talker
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: Queued Floor Requests in 'U: permitted'
    Given Alice may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Queued Floor Requests
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/badly-formatted/permitted
  Scenario: Packets that are no floor message in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends badly formatted Floor Release
    Then Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/position-request/permitted
  Scenario: The user sends Floor Queue Position Request in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Queue Position Request
    Then Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/floor-ack/revoked
  Scenario: Floor Ack in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Ack
    Then Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Floor Granted in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Granted
    Then Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Floor Taken in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Taken
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Floor Deny in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Deny
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Floor Idle in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Idle
    Then Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Floor Revoke in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Revoke
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Floor Queue Position Info in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Queue Position Info
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Floor Release Multi Talker in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Release Multi Talker
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/revoked
  Scenario: Queued Floor Requests in 'U: pending Floor Revoke'
    Given Alice may cancel the requests of others
    And Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Queued Floor Requests
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/badly-formatted/revoked
  Scenario: Packets that are no floor message in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends badly formatted Floor Release
    Then Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/position-request/revoked
  Scenario: The user sends Floor Queue Position Request in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Queue Position Request
    Then Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/floor-request/revoked
  Scenario: The user sends Floor Request in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends Floor Request
    Then Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/cancel/revoked
  Scenario: The user cancels the queued requests in 'U: pending Floor Revoke'
    Given Alice may cancel the requests of others
    And Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice cancels the queued requests
    Then Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/floor-ack/sends-media
  Scenario: Floor Ack in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Ack
    Then Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Floor Granted in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Granted
    Then Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Floor Taken in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Taken
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Floor Deny in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Deny
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Floor Idle in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Idle
    Then Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Floor Revoke in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Revoke
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Floor Queue Position Info in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Queue Position Info
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Floor Release Multi Talker in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Release Multi Talker
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/sends-media
  Scenario: Queued Floor Requests in 'U: not permitted but sends media'
    Given Bob may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Queued Floor Requests
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/badly-formatted/sends-media
  Scenario: Packets that are no floor message in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends badly formatted Floor Release
    Then Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/position-request/sends-media
  Scenario: The user sends Floor Queue Position Request in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Queue Position Request
    Then Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/floor-request/sends-media
  Scenario: The user sends Floor Request in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends Floor Request
    Then Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/cancel/sends-media
  Scenario: The user cancels the queued requests in 'U: not permitted but sends media'
    Given Bob may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob cancels the queued requests
    Then Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.1/talkers-upgrade
  Scenario: The talker upgrades the call
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice upgrades the call to emergency with an implicit request
    Then nobody gets Floor Revoke [no-floor-revoke]
    And Bob gets no Floor Granted [nothing-else]

  Scenario: Floor Request with its fields reversed
    Given Alice has the floor with high priority
    When Alice sends Floor Request with high priority and its fields reversed
    Then Alice gets Floor Granted [6.3.5.1/free-coding]

  Scenario: Floor Release with its fields reversed
    Given Alice has the floor
    When Alice sends Floor Release with its fields reversed
    Then Bob gets Floor Idle [6.3.5.1/free-coding]

  Scenario: Floor Request with an unknown field
    Given Alice has the floor with high priority
    When Alice sends Floor Request with high priority and an unknown field
    Then Alice gets Floor Granted [6.3.5.1/free-coding]

  Scenario: Floor Release with an unknown field
    Given Alice has the floor
    When Alice sends Floor Release with an unknown field
    Then Bob gets Floor Idle [6.3.5.1/free-coding]

  Scenario: Floor Request with a Floor Ack before it
    Given Alice has the floor with high priority
    When Alice sends Floor Request with high priority and a Floor Ack before it
    Then Alice gets Floor Granted [6.3.5.1/free-coding]

  Scenario: Floor Release with a Floor Ack before it
    Given Alice has the floor
    When Alice sends Floor Release with a Floor Ack before it
    Then Bob gets Floor Idle [6.3.5.1/free-coding]

  Scenario: Floor Request with dirty padding
    Given Alice has the floor with high priority
    When Alice sends Floor Request with high priority and dirty padding
    Then Alice gets Floor Granted [8.1.3/padding-ignored]

  Scenario: Floor Release with dirty padding
    Given Alice has the floor
    When Alice sends Floor Release with dirty padding
    Then Bob gets Floor Idle [8.1.3/padding-ignored]

  Scenario: Floor Request with a faulty field
    Given Alice has the floor with high priority
    When Alice sends Floor Request with high priority and a faulty field
    Then Alice gets Floor Granted [8.1.4/faulty-field]

  Scenario: Floor Release with a faulty field
    Given Alice has the floor
    When Alice sends Floor Release with a faulty field
    Then Bob gets Floor Idle [8.1.4/faulty-field]

  Scenario: A request after a message with a field that overruns
    Given Bob has sent Floor Ack with a field that overruns
    When Alice sends Floor Request
    Then Alice gets Floor Granted [6.3.5.1/goes-on]

  Scenario: A request after a message with a stranger's SSRC
    Given Bob has sent Floor Ack with a stranger's SSRC
    When Alice sends Floor Request
    Then Alice gets Floor Granted [6.3.5.1/goes-on]

  @branch:6.3.5.1/servers-message/not-permitted-taken
  Scenario: A notice of cancelling from a user who may not cancel
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol sends Queued Floor Requests
    Then nothing else changes [nothing-else]

  @branch:6.3.5.1/servers-message/permitted
  Scenario: A notice of cancelling from a talker who may not cancel
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Queued Floor Requests
    Then nothing else changes [nothing-else]
