Feature: 7.2.3.4.3 Floor Release while another has the floor

  @branch:7.2.3.4.3
  Rule: the sender sent the last media or, in Release 18, is the arbitrator or the candidate

    @every-call @every-form
    Scenario Outline: The talker of a <call> call lets go
      Given the call type is <call>
      And Alice has the floor
      And some time has passed
      When Alice sends Floor Release
      Then the user is told "floor idle" [notify-floor-idle]
      And the device renders no media [stop-rendering]
      And T203 is not running [stop-t203]
      And T230 starts [start-t230]
      And there is no current arbitrator [clear-arbitrator]
      And the device is in 'O: silence' [enter-silence, table]
      And nothing else changes [nothing-else]

      Examples:
        | call    |
        | group   |
        | private |

    Scenario: Discarded media does not change who talked last
      Given Alice has the floor
      And Bob has sent RTP
      When Alice sends Floor Release
      Then the device is in 'O: silence' [enter-silence]

    @edition:r13
    Scenario: The last talker counts though another is the arbitrator by now
      Given Alice has the floor
      And the device has asked for the floor
      And Bob has sent Floor Taken
      And Bob has sent Floor Deny for the device
      When Alice sends Floor Release
      Then the device is in 'O: silence' [enter-silence]

    Scenario: The talker gives up on its grantee
      Given Alice has the floor
      And Alice has granted the floor to Bob
      When Alice sends Floor Release
      Then there is no candidate arbitrator [clear-candidate]
      And the device is in 'O: silence' [enter-silence]

    @edition:r18
    Scenario: The arbitrator lets go without having talked
      Given the floor is idle
      And Alice has sent Floor Taken
      When Alice sends Floor Release
      Then the device is in 'O: silence' [enter-silence]

    @edition:r18 @every-call @every-form
    Scenario: The candidate lets go
      Given Alice has the floor
      And Alice has granted the floor to Bob
      When Bob sends Floor Release
      Then there is no candidate arbitrator [clear-candidate]
      And there is no current arbitrator [clear-arbitrator]
      And the device is in 'O: silence' [enter-silence]

    @edition:r18
    Scenario: The candidate lets go with no arbitrator stored
      Given the floor is idle
      And Alice has granted the floor to Bob
      When Bob sends Floor Release
      Then there is no candidate arbitrator [clear-candidate]
      And the device is in 'O: silence' [enter-silence]

  @branch:7.2.3.4.3/otherwise
  Rule: the sender is someone else

    Background:
      Given Alice has the floor
      And some time has passed

    @every-form
    Scenario: Another user gives up a request
      When Bob sends Floor Release
      Then the device discards it [discard]

    @every-form
    Scenario: A user whose media was discarded lets go
      Given Bob has sent RTP
      When Bob sends Floor Release
      Then the device discards it [discard]

    @edition:r18
    Scenario: The last talker lets go when another is the arbitrator
      Given the device has asked for the floor
      And Bob has sent Floor Taken
      And Bob has sent Floor Deny for the device
      When Alice sends Floor Release
      Then the device discards it [discard]

    @edition:r18
    Scenario: A stranger lets go while there is a candidate
      Given Alice has granted the floor to Bob
      When Carol sends Floor Release
      Then the device discards it [discard]

  @edition:r18 @branch:7.2.3.4.3/otherwise
  Rule: no arbitrator is stored

    Scenario: The user who granted the floor lets go
      Given the floor is idle
      And Alice has granted the floor to Bob
      And some time has passed
      When Alice sends Floor Release
      Then the device discards it [discard]
