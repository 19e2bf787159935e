Feature: 7.2.3.3.4 Floor Granted to other in silence

  Background:
    Given the floor is idle

  @branch:7.2.3.3.4
  Rule: the grant is for another user

    @every-call @every-form
    Scenario: The grantee becomes the arbitrator
      When Alice sends Floor Granted for Bob
      Then the user is told "floor taken" [notify-floor-taken]
      And the user is not told "broadcast" [notify-broadcast]
      And the current arbitrator is Bob [store-arbitrator]
      And the candidate arbitrator is Bob [store-candidate]
      And T230 is not running [stop-t230]
      And T203 starts [start-t203]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

    Scenario: An originator's grant has no SSRC field
      When Bob sends Floor Granted for Bob with no SSRC field
      Then the current arbitrator is Bob [store-arbitrator]
      And the candidate arbitrator is Bob [store-candidate]

    Scenario: The grant has the B bit
      When Bob sends Floor Granted for Bob with the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario Outline: The ID of <user> is nearly the device's
      When Alice sends Floor Granted for <user>
      Then the device is in 'O: has no permission' [enter-has-no-permission]

      Examples:
        | user  |
        | Erin  |
        | Grace |

  @branch:7.2.3.3.4/otherwise
  Rule: the grant is for the device

    @every-form
    Scenario: A grant that nobody asked for
      When Alice sends Floor Granted for the device
      Then the device discards it [discard]
