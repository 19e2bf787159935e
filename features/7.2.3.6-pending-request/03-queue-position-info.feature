Feature: 7.2.3.6.3 Floor Queue Position Info while the request is pending

  Background:
    Given queueing is on

  @branch:7.2.3.6.3/arbitrator
  Rule: the sender is the current arbitrator

    @every-call @every-form
    Scenario: The request is queued
      Given Alice has the floor
      And the device has asked for the floor
      And some time has passed
      When Alice sends Floor Queue Position Info for the device
      Then the device notes its place in the queue [update-queue-status]
      And the user is told "queue position" [notify-queue-position]
      And T201 is not running [stop-t201]
      And T203 goes on as it was [keep-t203]
      And the device is in 'O: queued' [enter-queued, table]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: Only the Queued User ID names the device
      Given Alice has the floor
      And the device has asked for the floor
      When Alice sends Floor Queue Position Info for the device with its own User ID
      Then the device is in 'O: queued' [enter-queued]

  @branch:7.2.3.6.3/no-arbitrator
  Rule: no arbitrator is stored

    @every-call @every-form
    Scenario: The sender becomes the arbitrator
      Given the device has asked for the floor
      When Bob sends Floor Queue Position Info for the device
      Then the device notes its place in the queue [update-queue-status]
      And the current arbitrator is Bob [store-arbitrator]
      And the user is told "queue position" [notify-queue-position]
      And T201 is not running [stop-t201]
      And T203 goes on as it was [keep-t203]
      And the device is in 'O: queued' [enter-queued, table]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: Someone other than the candidate answers
      Given the floor is idle
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      When Carol sends Floor Queue Position Info for the device
      Then the current arbitrator is Carol [store-arbitrator]
      And the candidate arbitrator is Bob [keep-candidate]

    @edition:r18
    Scenario: Only the Queued User ID names the device
      Given the device has asked for the floor
      When Bob sends Floor Queue Position Info for the device with its own User ID
      Then the device is in 'O: queued' [enter-queued]

  @branch:7.2.3.6.3/candidate
  Rule: the sender is the candidate arbitrator

    @every-call @every-form
    Scenario: The candidate queues the request
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      And some time has passed
      When Bob sends Floor Queue Position Info for the device
      Then the current arbitrator is Bob [promote-candidate]
      And the device notes its place in the queue [update-queue-status]
      And the user is told "queue position" [notify-queue-position]
      And T201 is not running [stop-t201]
      And T203 goes on as it was [keep-t203]
      And the device is in 'O: queued' [enter-queued]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: Only the Queued User ID names the device
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      When Bob sends Floor Queue Position Info for the device with its own User ID
      Then the device is in 'O: queued' [enter-queued]

    @edition:r18
    Scenario: The former candidate counts no longer once another has the floor
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      And Bob has sent Floor Queue Position Info for the device
      And Bob has sent Floor Deny for the device
      And the user has released PTT
      And the device has asked for the floor
      And Carol has sent Floor Taken
      When Bob sends Floor Granted for the device
      Then the device discards it [7.2.3.6.3/candidate/promote-candidate]

  @branch:7.2.3.6.3/otherwise
  Rule: no condition holds

    @every-form
    Scenario Outline: A place from <sender> for <user>
      Given Alice has the floor
      And the device has asked for the floor
      And T201 has expired
      And some time has passed
      When <sender> sends Floor Queue Position Info for <user>
      Then the device discards it [discard]

      Examples:
        | sender | user       |
        | Bob    | the device |
        | Alice  | Erin       |

    @every-form
    Scenario: Another user's place, with no arbitrator stored
      Given the device has asked for the floor
      When Alice sends Floor Queue Position Info for Grace
      Then the device discards it [discard]

    @edition:r13-candidate @edition:r18 @every-form
    Scenario: Another user's place from the candidate
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      When Bob sends Floor Queue Position Info for Carol
      Then the device discards it [discard]
