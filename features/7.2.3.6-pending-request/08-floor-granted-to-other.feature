Feature: 7.2.3.6.8 Floor Granted to other, while my request is pending

  @branch:7.2.3.6.8/arbitrator
  Rule: the sender is the current arbitrator

    Background:
      Given Alice has the floor
      And the device has asked for the floor

    @every-call @every-form
    Scenario: The floor goes to someone else
      Given T201 has expired
      And some time has passed
      When Alice sends Floor Granted for Bob
      Then the device renders no media [stop-rendering]
      And the current arbitrator is Bob [store-arbitrator]
      And the candidate arbitrator is Bob [store-candidate]
      And the current arbitrator is Alice [keep-arbitrator]
      And C201 is 1 [reset-c201]
      And T203 starts [start-t203]
      And T201 starts [start-t201]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: pending request' [remain, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      When Alice sends Floor Granted for Bob with the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario Outline: The ID of <user> is nearly the device's
      When Alice sends Floor Granted for <user>
      Then the device is in 'O: pending request' [remain]

      Examples:
        | user  |
        | Erin  |
        | Grace |

  @branch:7.2.3.6.8/no-arbitrator
  Rule: no arbitrator is stored

    Background:
      Given the device has asked for the floor

    @every-call @every-form
    Scenario: The grantee becomes the arbitrator
      Given T201 has expired
      And some time has passed
      When Alice sends Floor Granted for Bob
      Then the current arbitrator is Bob [store-arbitrator]
      And the candidate arbitrator is Bob [store-candidate]
      And C201 is 1 [reset-c201]
      And T203 starts [start-t203]
      And T201 starts [start-t201]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: pending request' [remain, table]
      And nothing else changes [nothing-else]

    Scenario: The grant has the B bit
      When Alice sends Floor Granted for Bob with the B bit
      Then the user is told "broadcast" [notify-broadcast]

  @branch:7.2.3.6.8/candidate
  Rule: the sender is the candidate arbitrator

    Background:
      Given Alice has the floor
      And Alice has granted the floor to Bob

    @every-call @every-form
    Scenario: The candidate hands the floor on without talking
      Given the device has asked for the floor
      And T201 has expired
      And some time has passed
      When Bob sends Floor Granted for Carol
      Then the current arbitrator is Bob [promote-candidate]
      And the current arbitrator is Alice [keep-arbitrator]
      And the candidate arbitrator is Carol [store-candidate]
      And C201 is 1 [reset-c201]
      And T203 starts [start-t203]
      And T201 starts [start-t201]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "broadcast" [notify-broadcast]
      And the device is in 'O: pending request' [remain]
      And nothing else changes [nothing-else]

    Scenario: The last talker is still heard
      Given the device has asked for the floor
      And Alice has sent RTP
      When Bob sends Floor Granted for Carol
      Then the device renders no media [stop-rendering]

    Scenario: The grant has the B bit
      Given the device has asked for the floor
      When Bob sends Floor Granted for Carol with the B bit
      Then the user is told "broadcast" [notify-broadcast]

  @branch:7.2.3.6.8/otherwise
  Rule: the sender is a stranger

    @every-form
    Scenario: A stranger grants the floor to someone else
      Given Alice has the floor
      And the device has asked for the floor
      And T201 has expired
      And some time has passed
      When Carol sends Floor Granted for Dave
      Then the device discards it [discard]
