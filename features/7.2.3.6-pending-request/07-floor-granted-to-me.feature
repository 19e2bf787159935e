Feature: 7.2.3.6.7 Floor Granted to me, while my request is pending

  @branch:7.2.3.6.7/arbitrator
  Rule: the sender is the current arbitrator

    Background:
      Given Alice has the floor
      And the device has asked for the floor

    @every-call @every-form
    Scenario: The device takes the floor
      When Alice sends Floor Granted for the device
      Then the device renders no media [stop-rendering]
      And the current arbitrator is the device [store-arbitrator]
      And T203 is not running [stop-t203]
      And T201 is not running [stop-t201]
      And the user is told "floor granted" [notify-floor-granted]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: has permission' [enter-has-permission, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      When Alice sends Floor Granted for the device with the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario: The grant brings a queue
      When Alice sends Floor Granted for the device with the queue Carol then Dave
      Then the queue is Carol then Dave [take-over-queue]

    @edition:r13-candidate @edition:r18
    Scenario: The arbitrator's next grant, after one to someone else
      Given Alice has granted the floor to Bob
      When Alice sends Floor Granted for the device
      Then there is no candidate arbitrator [clear-candidate]
      And the device is in 'O: has permission' [enter-has-permission]

  @branch:7.2.3.6.7/no-arbitrator
  Rule: no arbitrator is stored

    @every-call @every-form
    Scenario: The device takes the floor
      # Giving up a request forgets the arbitrator, and in Release 13 leaves T203 running.
      Given Alice has the floor
      And the device has asked for the floor
      And the user has released PTT
      And the device has asked for the floor
      When Bob sends Floor Granted for the device
      Then the current arbitrator is the device [store-arbitrator]
      And T203 is not running [stop-t203]
      And T201 is not running [stop-t201]
      And the user is told "floor granted" [notify-floor-granted]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: has permission' [enter-has-permission, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      Given the device has asked for the floor
      When Bob sends Floor Granted for the device with the B bit
      Then the user is told "broadcast" [notify-broadcast]
      And the device is in 'O: has permission' [enter-has-permission]

    Scenario: The grant brings a queue
      Given the device has asked for the floor
      When Bob sends Floor Granted for the device with the queue Carol then Dave
      Then the queue is Carol then Dave [take-over-queue]

    @edition:r18
    Scenario: Someone other than the candidate grants the floor
      Given the floor is idle
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      When Carol sends Floor Granted for the device
      Then T203 is not running [stop-t203]
      And there is no candidate arbitrator [clear-candidate]
      And the device is in 'O: has permission' [enter-has-permission]

  @branch:7.2.3.6.7/candidate
  Rule: the sender is the candidate arbitrator

    Background:
      Given Alice has the floor
      And the device has asked for the floor
      And Alice has granted the floor to Bob

    @every-call @every-form
    Scenario: The device takes the floor
      When Bob sends Floor Granted for the device
      Then the current arbitrator is the device [store-arbitrator]
      And T203 is not running [stop-t203]
      And T201 is not running [stop-t201]
      And the user is told "floor granted" [notify-floor-granted]
      And there is no candidate arbitrator [clear-candidate]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: has permission' [enter-has-permission, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      When Bob sends Floor Granted for the device with the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario: The grant brings a queue
      When Bob sends Floor Granted for the device with the queue Carol then Dave
      Then the queue is Carol then Dave [take-over-queue]

  @branch:7.2.3.6.7/otherwise
  Rule: the sender is neither arbitrator nor candidate

    Background:
      Given Alice has the floor
      And the device has asked for the floor

    @every-form
    Scenario: A grant from a stranger
      Given T201 has expired
      And some time has passed
      When Carol sends Floor Granted for the device
      Then the device discards it [discard]

    @every-form
    Scenario: A grant from a stranger, after one to someone else
      Given Alice has granted the floor to Bob
      When Carol sends Floor Granted for the device
      Then the device discards it [discard]
