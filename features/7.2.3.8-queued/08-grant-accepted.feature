Feature: 7.2.3.8.8 The user accepts the grant

  Background:
    Given Alice has the floor
    And the device is queued
    And the user has released PTT

  @branch:7.2.3.8.8
  Rule: T233 is running

    @every-call
    Scenario: The device takes the floor
      Given Alice has granted the floor to the device
      And some time has passed
      When the user presses PTT
      Then T233 is not running [stop-t233]
      And the current arbitrator is the device [store-arbitrator]
      And the device is in 'O: has permission' [enter-has-permission, table]
      And nothing else changes [nothing-else]

    Scenario: The candidate is forgotten
      Given Alice has granted the floor to Bob
      And Alice has granted the floor to the device
      When the user presses PTT
      Then there is no candidate arbitrator [clear-candidate]

    @edition:r18
    Scenario: The question for the position is dropped
      Given Alice has granted the floor to the device
      And the user has asked for the queue position
      When the user presses PTT
      Then T204 is not running [stop-t204]

  @branch:7.2.3.8.8/otherwise
  Rule: T233 is not running

    Scenario: There is no grant to accept
      Given some time has passed
      When the user presses PTT
      Then the device discards it [discard, C.2.1-1/queued/press]
