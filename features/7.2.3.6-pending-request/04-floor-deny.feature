Feature: 7.2.3.6.4 Floor Deny while the request is pending

  @branch:7.2.3.6.4/arbitrator
  Rule: the sender is the current arbitrator

    @every-call @every-form
    Scenario: The request is denied
      Given Alice has the floor
      And the device has asked for the floor
      And T201 has expired
      When Alice sends Floor Deny for the device with a reject phrase
      Then T201 is not running [stop-t201]
      And the user is told "floor denied" [notify-floor-denied]
      And T203 starts [start-t203]
      And the user is shown the reason [show-reason]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

  @branch:7.2.3.6.4/no-arbitrator
  Rule: no arbitrator is stored

    @every-call @every-form
    Scenario: The sender becomes the arbitrator
      Given the device has asked for the floor
      When Bob sends Floor Deny for the device
      Then T201 is not running [stop-t201]
      And the current arbitrator is Bob [store-arbitrator]
      And T203 starts [start-t203]
      And the user is told "floor denied" [notify-floor-denied]
      And the user is shown the reason [show-reason]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: Someone other than the candidate answers
      Given the floor is idle
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      When Carol sends Floor Deny for the device
      Then the current arbitrator is Carol [store-arbitrator]
      And the candidate arbitrator is Bob [keep-candidate]

  @branch:7.2.3.6.4/candidate
  Rule: the sender is the candidate arbitrator

    @every-call @every-form
    Scenario: The candidate denies the request
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      And T201 has expired
      When Bob sends Floor Deny for the device
      Then the current arbitrator is Bob [promote-candidate]
      And T201 is not running [stop-t201]
      And the user is told "floor denied" [notify-floor-denied]
      And the user is shown the reason [show-reason]
      And T203 starts [start-t203]
      And the device is in 'O: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: The former candidate counts no longer once another has the floor
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      And Bob has sent Floor Deny for the device
      And the user has released PTT
      And the device has asked for the floor
      And Carol has sent Floor Taken
      When Bob sends Floor Granted for the device
      Then the device discards it [7.2.3.6.4/candidate/promote-candidate]

  @branch:7.2.3.6.4/otherwise
  Rule: no condition holds

    @every-form
    Scenario Outline: A denial from <sender> for <user>
      Given Alice has the floor
      And the device has asked for the floor
      And T201 has expired
      And some time has passed
      When <sender> sends Floor Deny for <user>
      Then the device discards it [discard]

      Examples:
        | sender | user       |
        | Bob    | the device |
        | Alice  | Grace      |

    @every-form
    Scenario: Another user's denial, with no arbitrator stored
      Given the device has asked for the floor
      When Alice sends Floor Deny for Erin
      Then the device discards it [discard]

    @edition:r13-candidate @edition:r18 @every-form
    Scenario: Another user's denial from the candidate
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      When Bob sends Floor Deny for Carol
      Then the device discards it [discard]
