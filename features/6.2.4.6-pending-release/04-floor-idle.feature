Feature: 6.2.4.6.4 Floor Idle while the release is pending

  @branch:6.2.4.6.4
  Rule: the call is not a broadcast

    Scenario: The release is confirmed, acknowledgement asked
      Given the device has the floor
      And the user has released PTT
      And T100 has expired
      And some time has passed
      When the server sends Floor Idle with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 5 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has no permission' [enter-has-no-permission]

    @every-call @every-form
    Scenario: The release is confirmed, no acknowledgement asked
      Given the device has the floor
      And the user has released PTT
      And T100 has expired
      And some time has passed
      When the server sends Floor Idle
      Then the device sends nothing [no-ack]
      And the user is told "floor idle" [notify-floor-idle]
      And T100 is not running [stop-t100]
      And the device is in 'U: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

  @branch:6.2.4.6.4/broadcast
  Rule: the call is a broadcast

    Scenario: The broadcast is over, acknowledgement asked
      Given the call type is broadcast
      And the device has the floor
      And the user has released PTT
      And T100 has expired
      And some time has passed
      When the server sends Floor Idle with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 5 [message-type]
      And it has Source 0 [source]
      And the device is in 'Releasing' [enter-releasing]

    @every-call @every-form
    Scenario: The broadcast is over, no acknowledgement asked
      Given the call type is broadcast
      And the device has the floor
      And the user has released PTT
      And T100 has expired
      And some time has passed
      When the server sends Floor Idle
      Then the device sends nothing [no-ack]
      And the user is told "floor idle" [notify-floor-idle]
      And T100 is not running [stop-t100]
      And the client is told that the transmission is over [end-transmission]
      And the device is in 'Releasing' [enter-releasing]
      And nothing else changes [nothing-else]
