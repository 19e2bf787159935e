Feature: 7.2.3.7.2 RTP media while the grant is pending

  @branch:7.2.3.7.2
  Rule: the sender is the grantee

    @every-call
    Scenario: The grantee takes over
      Given the device has the floor
      And Bob has sent Floor Request with priority 255
      When Bob sends RTP
      Then the device renders media [start-rendering]
      And T205 is not running [stop-t205]
      And T230 starts [start-t230]
      And T203 starts [start-t203]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

    Scenario: The grantee takes over after the repeats
      Given queueing is on
      And the device has the floor
      And Bob is in the queue
      And Carol is in the queue
      And the user has released PTT
      And T205 has run out
      When Bob sends RTP
      Then T233 is not running [stop-t233]
      And the queue is empty [forget-queue]
      And the device is in 'O: has no permission' [enter-has-no-permission]

    Scenario: In a private call
      Given the call type is private
      And the floor is idle
      And Alice has sent Floor Request
      And T205 has expired
      When Alice sends RTP
      Then T230 starts [start-t230]

  @branch:7.2.3.7.2/otherwise
  Rule: the sender is someone else

    Scenario: A stranger talks
      Given the device has the floor
      And Bob has sent Floor Request with priority 255
      And T205 has expired
      And some time has passed
      When Carol sends RTP
      Then the device discards it [discard]
