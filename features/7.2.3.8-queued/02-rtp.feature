Feature: 7.2.3.8.2 RTP media while queued

  @branch:7.2.3.8.2
  Rule: the sender is the current arbitrator

    @every-call
    Scenario Outline: The arbitrator of a <call> call talks
      Given the call type is <call>
      And the floor is idle
      And Alice has sent Floor Taken
      And the device is queued
      And some time has passed
      When Alice sends RTP
      Then the device renders media [start-rendering]
      And T230 starts [start-t230]
      And T203 starts [start-t203]
      And the device is in 'O: queued' [remain, table]
      And nothing else changes [nothing-else]

      Examples:
        | call  |
        | group |

      @edition:r13-silence
      Examples:
        | call    |
        | private |

  @branch:7.2.3.8.2/candidate
  Rule: the sender is the candidate arbitrator

    @every-call
    Scenario: The grantee starts to talk
      Given Alice has the floor
      And the device is queued
      And Alice has granted the floor to Bob
      And some time has passed
      When Bob sends RTP
      Then the current arbitrator is Bob [promote-candidate]
      And there is no candidate arbitrator [promote-candidate]
      And the device renders media [start-rendering]
      And T203 starts [start-t203]
      And the device is in 'O: queued' [remain]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: The former candidate counts no longer once another has the floor
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device is queued
      And Bob has sent RTP
      And Bob has sent Floor Deny for the device
      And the user has released PTT
      And the device has asked for the floor
      And Carol has sent Floor Taken
      When Bob sends Floor Granted for the device
      Then the device discards it [7.2.3.8.2/candidate/promote-candidate]

  @branch:7.2.3.8.2/otherwise
  Rule: the sender is a stranger

    Scenario: A second talker
      Given the floor is idle
      And Alice has sent Floor Taken
      And the device is queued
      And some time has passed
      When Bob sends RTP
      Then the device discards it [discard]
