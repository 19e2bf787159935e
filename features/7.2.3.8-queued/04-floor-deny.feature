Feature: 7.2.3.8.4 Floor Deny while queued

  Background:
    Given Alice has the floor
    And the device is queued

  @branch:7.2.3.8.4
  Rule: the sender is the current arbitrator

    @every-call @every-form
    Scenario: The queued request is denied
      Given some time has passed
      When Alice sends Floor Deny for the device
      Then the user is told "floor denied" [notify-floor-denied]
      And the user is shown the reason [show-reason]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

    Scenario: A grant is taken back
      Given Alice has granted the floor to the device with the queue Carol
      When Alice sends Floor Deny for the device
      Then T233 is not running [stop-t233]
      And the queue is empty [forget-queue]

    @edition:r18
    Scenario: The question for the position is dropped
      Given the user has asked for the queue position
      When Alice sends Floor Deny for the device
      Then T204 is not running [stop-t204]

  @branch:7.2.3.8.4/candidate
  Rule: the sender is the candidate arbitrator

    @every-call @every-form
    Scenario: The candidate denies the request
      Given Alice has granted the floor to the device with the queue Carol
      And Alice has granted the floor to Bob
      And some time has passed
      When Bob sends Floor Deny for the device
      Then the current arbitrator is Bob [promote-candidate]
      And T233 is not running [stop-t233]
      And the user is told "floor denied" [notify-floor-denied]
      And the queue is empty [forget-queue]
      And the device is in 'O: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

    @edition:r18 @every-call @every-form
    Scenario: The candidate denies the request, and the grant that came after its own
      Given Alice has granted the floor to Bob
      And Alice has granted the floor to the device
      And some time has passed
      When Bob sends Floor Deny for the device
      Then T233 is not running [stop-t233]
      And the current arbitrator is Bob [promote-candidate]
      And the user is told "floor denied" [notify-floor-denied]
      And the user is shown the reason [show-reason]
      And the device is in 'O: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: The former candidate counts no longer once another has the floor
      Given Alice has granted the floor to Bob
      And Bob has sent Floor Deny for the device
      And the user has released PTT
      And the device has asked for the floor
      And Carol has sent Floor Taken
      When Bob sends Floor Granted for the device
      Then the device discards it [7.2.3.8.4/candidate/promote-candidate]

    @edition:r18
    Scenario: The question for the position is dropped
      Given Alice has granted the floor to Bob
      And the user has asked for the queue position
      When Bob sends Floor Deny for the device
      Then T204 is not running [stop-t204]

  @branch:7.2.3.8.4/otherwise
  Rule: no condition holds

    @every-form
    Scenario Outline: A denial from <sender> for <user>
      Given some time has passed
      When <sender> sends Floor Deny for <user>
      Then the device discards it [discard]

      Examples:
        | sender | user       |
        | Bob    | the device |
        | Alice  | Grace      |

    @edition:r13-candidate @edition:r18 @every-form
    Scenario: Another user's denial from the candidate
      Given Alice has granted the floor to Bob
      When Bob sends Floor Deny for Carol
      Then the device discards it [discard]
