Feature: 7.2.3.8.3 Floor Queue Position Info while queued

  Background:
    Given Alice has the floor
    And the device is queued
    And some time has passed

  @branch:7.2.3.8.3
  Rule: the sender is the current arbitrator

    @every-call @every-form
    Scenario: The question is answered
      Given the user has asked for the queue position
      When Alice sends Floor Queue Position Info for the device
      Then the device notes its place in the queue [update-queue-status]
      And the user is told "queue position" [notify-queue-position]
      And T204 is not running [stop-t204]
      And the device is in 'O: queued' [remain, table]
      And nothing else changes [nothing-else]

  @branch:7.2.3.8.3/candidate
  Rule: the sender is the candidate arbitrator

    @every-call @every-form
    Scenario: The candidate answers
      Given Alice has granted the floor to Bob
      And some time has passed
      And the user has asked for the queue position
      When Bob sends Floor Queue Position Info for the device
      Then the current arbitrator is Bob [promote-candidate]
      And the device notes its place in the queue [update-queue-status]
      And the user is told "queue position" [notify-queue-position]
      And T204 is not running [stop-t204]
      And the device is in 'O: queued' [remain]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: The former candidate counts no longer once another has the floor
      Given Alice has granted the floor to Bob
      And Bob has sent Floor Queue Position Info for the device
      And Bob has sent Floor Deny for the device
      And the user has released PTT
      And the device has asked for the floor
      And Carol has sent Floor Taken
      When Bob sends Floor Granted for the device
      Then the device discards it [7.2.3.8.3/candidate/promote-candidate]

  @branch:7.2.3.8.3/otherwise
  Rule: no condition holds

    @every-form
    Scenario Outline: A place from <sender> for <user>
      Given the user has asked for the queue position
      And some time has passed
      When <sender> sends Floor Queue Position Info for <user>
      Then the device discards it [discard]

      Examples:
        | sender | user       |
        | Bob    | the device |
        | Alice  | Erin       |

    @edition:r13-candidate @edition:r18 @every-form
    Scenario: Another user's place from the candidate
      Given Alice has granted the floor to Bob
      And the user has asked for the queue position
      When Bob sends Floor Queue Position Info for Carol
      Then the device discards it [discard]

    @every-form
    Scenario: A place for another user, while a grant waits
      Given Alice has granted the floor to the device
      When Alice sends Floor Queue Position Info for Erin
      Then the device discards it [discard]
