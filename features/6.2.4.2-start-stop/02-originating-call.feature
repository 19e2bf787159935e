Feature: 6.2.4.2.2 Call established, originating

  @branch:6.2.4.2.2/implicit-request
  Rule: the call asks for the floor

    @every-call
    Scenario: The device awaits the grant
      When the device originates the call with an implicit request
      Then T101 starts [start-t101]
      And C101 is 1 [reset-c101]
      And the device is in 'U: pending Request' [create-instance, enter-pending-request]
      And nothing else changes [nothing-else]

  @branch:6.2.4.2.2/no-implicit-request
  Rule: the call does not ask for the floor

    @every-call
    Scenario: The device listens
      When the device originates the call
      Then the device is in 'U: has no permission' [create-instance, enter-has-no-permission]
      And nothing else changes [nothing-else]

  @edition:r18 @req:6.2.4.2.2/early-message
  Rule: a message comes before the SDP answer

    Scenario Outline: <message> waits for the call
      Given the device has initiated the call with an implicit request
      And the server has sent <message> with acknowledgement asked
      When the call is established
      Then the device sends Floor Ack
      And the device is in '<state>'

      Examples:
        | message                   | state                |
        | Floor Granted             | U: has permission    |
        | Floor Deny                | U: has no permission |
        | Floor Queue Position Info | U: queued            |
