Feature: 7.2.3.8.6 Floor Granted to me while queued

  Background:
    Given Alice has the floor
    And the device is queued

  @branch:7.2.3.8.6/arbitrator
  Rule: the sender is the current arbitrator

    @every-call @every-form
    Scenario: The grant waits for the user
      Given some time has passed
      When Alice sends Floor Granted for the device
      Then the device renders no media [stop-rendering]
      And T233 starts [start-t233]
      And the user is told "floor granted" [notify-floor-granted]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: queued' [remain, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      When Alice sends Floor Granted for the device with the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario: The grant brings a queue
      When Alice sends Floor Granted for the device with the queue Carol then Dave
      Then the queue is Carol then Dave [take-over-queue]

    @edition:r13-candidate @edition:r13-inactivity @edition:r18
    Scenario: A repeated grant gives the user no more time
      Given Alice has granted the floor to the device
      And some time has passed
      When Alice sends Floor Granted for the device
      Then T233 goes on as it was [start-t233]

    @edition:r13-silence
    Scenario: A repeated grant gives the user the whole time again
      Given Alice has granted the floor to the device
      And some time has passed
      When Alice sends Floor Granted for the device
      Then T233 starts [start-t233]

    @edition:r13-candidate @edition:r18
    Scenario: The arbitrator's next grant, after one to someone else
      Given Alice has granted the floor to Bob
      When Alice sends Floor Granted for the device
      Then T233 starts [start-t233]

  @branch:7.2.3.8.6/candidate
  Rule: the sender is the candidate arbitrator

    @every-call @every-form
    Scenario: The grant waits for the user
      Given Alice has granted the floor to Bob
      And Alice has sent RTP
      And some time has passed
      When Bob sends Floor Granted for the device
      Then the device renders no media [stop-rendering]
      And T233 starts [start-t233]
      And the user is told "floor granted" [notify-floor-granted]
      And the current arbitrator is the device [store-arbitrator]
      And there is no candidate arbitrator [clear-candidate]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: queued' [remain, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      Given Alice has granted the floor to Bob
      When Bob sends Floor Granted for the device with the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario: The grant brings a queue
      Given Alice has granted the floor to Bob
      When Bob sends Floor Granted for the device with the queue Carol then Dave
      Then the queue is Carol then Dave [take-over-queue]

    Scenario: An earlier grant's time goes on
      Given Alice has granted the floor to the device
      And Alice has granted the floor to Bob
      And some time has passed
      When Bob sends Floor Granted for the device
      Then T233 goes on as it was [start-t233]

    @edition:r18
    Scenario: The time goes on of a grant that came after the candidate's own
      Given Alice has granted the floor to Bob
      And Alice has granted the floor to the device
      And some time has passed
      When Bob sends Floor Granted for the device
      Then T233 goes on as it was [start-t233]

  @branch:7.2.3.8.6/otherwise
  Rule: the sender is neither arbitrator nor candidate

    @every-form
    Scenario: A grant from a stranger
      Given Alice has granted the floor to Bob
      And some time has passed
      When Carol sends Floor Granted for the device
      Then the device discards it [discard]

    @every-form
    Scenario: A grant from a stranger, while another waits
      Given Alice has granted the floor to the device
      When Carol sends Floor Granted for the device
      Then the device discards it [discard]
