Feature: 7.2.3.8.9 Floor Granted to other while queued

  Background:
    Given Alice has the floor
    And the device is queued
    And some time has passed

  @branch:7.2.3.8.9
  Rule: the sender is the current arbitrator

    @every-call @every-form
    Scenario: Someone ahead in the queue is granted the floor
      When Alice sends Floor Granted for Erin
      Then the device renders no media [stop-rendering]
      And T203 starts [start-t203]
      And the current arbitrator is Erin [store-arbitrator]
      And the candidate arbitrator is Erin [store-candidate]
      And the current arbitrator is Alice [keep-arbitrator]
      And the device is in 'O: queued' [remain, table]
      And nothing else changes [nothing-else]

    @every-form
    Scenario: Someone else is granted the floor while a grant waits
      Given Alice has granted the floor to the device
      When Alice sends Floor Granted for Bob
      Then nothing else changes [nothing-else]

    @edition:r18
    Scenario: The user keeps the time for the grant that waits
      Given Alice has granted the floor to the device
      And some time has passed
      When Alice sends Floor Granted for Bob
      Then T233 goes on as it was [keep-t233]

    @edition:r18
    Scenario: The queue in a grant to another user is not the device's
      Given Alice has granted the floor to the device
      And Alice has granted the floor to Bob with the queue Carol
      And the user has released PTT
      And the user has pressed PTT
      When the user releases PTT
      Then the device sends Floor Release [7.2.3.8.9/nothing-else]

  @branch:7.2.3.8.9/candidate
  Rule: the sender is the candidate arbitrator

    @every-call @every-form
    Scenario: The candidate hands the floor on without talking
      Given Alice has granted the floor to Bob
      And Alice has sent RTP
      And some time has passed
      When Bob sends Floor Granted for Carol
      Then the current arbitrator is Bob [promote-candidate]
      And the current arbitrator is Alice [keep-arbitrator]
      And the device renders no media [stop-rendering]
      And T203 starts [start-t203]
      And the candidate arbitrator is Carol [store-candidate]
      And the device is in 'O: queued' [remain]
      And nothing else changes [nothing-else]

    @every-form
    Scenario: The candidate hands the floor on while a grant waits
      Given Alice has granted the floor to the device
      And Alice has granted the floor to Bob
      When Bob sends Floor Granted for Carol
      Then nothing else changes [nothing-else]

    @edition:r18
    Scenario: The user keeps the time for the grant that waits
      Given Alice has granted the floor to Bob
      And Alice has granted the floor to the device
      And some time has passed
      When Bob sends Floor Granted for Carol
      Then T233 goes on as it was [keep-t233]

    @edition:r18
    Scenario: The queue in a grant to another user is not the device's
      Given Alice has granted the floor to Bob
      And Alice has granted the floor to the device
      And Bob has granted the floor to Dave with the queue Carol
      And the user has released PTT
      And the user has pressed PTT
      When the user releases PTT
      Then the device sends Floor Release [7.2.3.8.9/candidate/nothing-else]

  @branch:7.2.3.8.9/otherwise
  Rule: the sender is a stranger

    @every-form
    Scenario: A stranger grants the floor to someone else
      When Carol sends Floor Granted for Dave
      Then the device discards it [discard]

    @every-form
    Scenario: A stranger grants the floor to someone else, while a grant waits
      Given Alice has granted the floor to the device
      When Carol sends Floor Granted for Dave
      Then the device discards it [discard]
