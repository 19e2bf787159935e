Feature: 6.2.4.9.12 The user accepts the grant

  @branch:6.2.4.9.12
  Rule: T132 is running

    @every-call
    Scenario: The device takes the floor
      Given queueing is on
      And Alice has the floor
      And the device is queued
      And the user has released PTT
      And the server has sent Floor Granted
      And some time has passed
      When the user presses PTT
      Then T132 is not running [stop-t132]
      And the device is in 'U: has permission' [enter-has-permission]
      And nothing else changes [nothing-else]

  @branch:6.2.4.9.12/otherwise
  Rule: T132 is not running

    Scenario: There is no grant to accept
      Given queueing is on
      And Alice has the floor
      And the device is queued
      And the user has released PTT
      And the user has asked for the queue position
      And some time has passed
      When the user presses PTT
      Then the device discards it [discard]
