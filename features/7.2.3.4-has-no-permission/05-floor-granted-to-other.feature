Feature: 7.2.3.4.5 Floor Granted to other while another has the floor

  Background:
    Given Alice has the floor
    And some time has passed

  @branch:7.2.3.4.5
  Rule: the sender is the current arbitrator

    @every-call @every-form
    Scenario: The floor is handed on
      When Alice sends Floor Granted for Bob
      Then the device renders no media [stop-rendering]
      And T203 starts [start-t203]
      And the current arbitrator is Bob [store-arbitrator]
      And the candidate arbitrator is Bob [store-candidate]
      And the current arbitrator is Alice [keep-arbitrator]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: has no permission' [remain, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      When Alice sends Floor Granted for Bob with the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario: The arbitrator's next grant still counts
      Given Alice has granted the floor to Bob
      When Alice sends Floor Granted for Carol
      Then the candidate arbitrator is Carol [store-candidate]
      And the current arbitrator is Alice [keep-arbitrator]

  @branch:7.2.3.4.5/candidate
  Rule: the sender is the candidate arbitrator

    @every-call @every-form
    Scenario: The candidate hands the floor on without talking
      Given Alice has granted the floor to Bob
      And Alice has sent RTP
      And some time has passed
      When Bob sends Floor Granted for Carol
      Then the current arbitrator is Bob [promote-candidate]
      And the device renders no media [stop-rendering]
      And T203 starts [start-t203]
      And the candidate arbitrator is Carol [store-candidate]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: has no permission' [remain]
      And nothing else changes [nothing-else]

    Scenario: The candidate's grant has the B bit
      Given Alice has granted the floor to Bob
      When Bob sends Floor Granted for Carol with the B bit
      Then the user is told "broadcast" [notify-broadcast]

  @branch:7.2.3.4.5/otherwise
  Rule: no condition holds

    @every-form
    Scenario Outline: A grant from <sender> for <user>
      When <sender> sends Floor Granted for <user>
      Then the device discards it [discard]

      Examples:
        | sender | user       |
        | Carol  | Dave       |
        | Alice  | the device |

    @edition:r13-candidate @edition:r18 @every-form
    Scenario: A grant from the candidate for the device
      Given Alice has granted the floor to Bob
      And some time has passed
      When Bob sends Floor Granted for the device
      Then the device discards it [discard]

    @edition:r18
    Scenario: The candidate hands the floor on without talking
      Given Alice has granted the floor to Bob
      And some time has passed
      When Bob sends Floor Granted for Carol
      Then the device discards it [no-branch]

    @edition:r18
    Scenario: A grant is repeated while no arbitrator is stored
      Given Alice has sent Floor Release
      And Alice has granted the floor to Bob
      And some time has passed
      When Alice sends Floor Granted for Bob
      Then the device discards it [no-branch]

    @edition:r18
    Scenario: A grant for the device while no arbitrator is stored
      Given Alice has sent Floor Release
      And Alice has granted the floor to Bob
      And some time has passed
      When Alice sends Floor Granted for the device
      Then the device discards it [discard]
