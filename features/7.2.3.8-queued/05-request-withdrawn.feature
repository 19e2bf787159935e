Feature: 7.2.3.8.5 The user withdraws the queued request

  Background:
    Given Alice has the floor
    And the device is queued
    And some time has passed

  @branch:7.2.3.8.5
  Rule: the user withdraws it

    @every-call
    Scenario: The device leaves the queue
      When the user withdraws the request
      Then the device sends Floor Release [send-floor-release]
      And it has the User ID of the device [user-id]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

    Scenario: The user turns a grant down
      Given Alice has granted the floor to the device with the queue Carol
      When the user withdraws the request
      Then the device sends Floor Release [send-floor-release]
      And T233 is not running [stop-t233]
      And the queue is empty [forget-queue]

    @edition:r18
    Scenario: The question for the position is dropped
      Given the user has asked for the queue position
      When the user withdraws the request
      Then T204 is not running [stop-t204]

  @branch:7.2.3.8.5/otherwise
  Rule: the user only lets go of PTT

    Scenario: The request stays queued
      When the user releases PTT
      Then the device discards it [discard]
