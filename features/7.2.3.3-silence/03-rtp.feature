Feature: 7.2.3.3.3 RTP media in silence
  An arbitrator is stored in silence only after a grant from the queue was let lapse (7.2.3.8.7).

  @branch:7.2.3.3.3/no-arbitrator
  Rule: no arbitrator is stored

    @every-call
    Scenario: The talker becomes the arbitrator
      Given the floor is idle
      When Bob sends RTP
      Then the user is told "floor taken" [notify-floor-taken]
      And T230 is not running [stop-t230]
      And T230 starts [start-t230]
      And the current arbitrator is Bob [store-arbitrator]
      And T203 starts [start-t203]
      And the device renders media [start-rendering]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

    Scenario: In a private call
      Given the call type is private
      And the floor is idle
      And some time has passed
      When Alice sends RTP
      Then T230 starts [start-t230]

  @branch:7.2.3.3.3/arbitrator
  Rule: the sender is the stored arbitrator

    @every-call
    Scenario Outline: The arbitrator talks again in a <call> call
      Given the call type is <call>
      And Alice has the floor
      And the device is queued
      And Alice has granted the floor to the device
      And T233 has expired
      And some time has passed
      When Alice sends RTP
      Then T203 starts [start-t203]
      And T230 is not running [stop-t230]
      And T230 starts [start-t230]
      And the device renders media [start-rendering]
      And the device is in 'O: has no permission' [enter-has-no-permission, table]
      And nothing else changes [nothing-else]

      Examples:
        | call  |
        | group |

      @edition:r13-silence
      Examples:
        | call    |
        | private |

  @branch:7.2.3.3.3/otherwise
  Rule: another arbitrator is stored

    Scenario: A stranger talks
      Given Alice has the floor
      And the device is queued
      And Alice has granted the floor to the device
      And T233 has expired
      When Bob sends RTP
      Then the device discards it [discard]
