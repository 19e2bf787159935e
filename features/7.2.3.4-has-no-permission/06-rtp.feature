Feature: 7.2.3.4.6 RTP media while another has the floor

  @branch:7.2.3.4.6/no-arbitrator
  Rule: no arbitrator is stored

    @every-call
    Scenario: The caller of a private call starts to talk
      Given the call type is private
      And the device has joined the call
      And some time has passed
      When Alice sends RTP
      Then the device renders media [start-rendering]
      And the current arbitrator is Alice [store-arbitrator]
      And T230 starts [start-t230]
      And T203 starts [start-t203]
      And the device is in 'O: has no permission' [remain, table]
      And nothing else changes [nothing-else]

    # With no third party to try, the stored SSRC shows in a grant that counts only from the arbitrator.
    Scenario: The caller is the arbitrator from then on
      Given the call type is private
      And the device has joined the call
      And Alice has sent RTP
      And some time has passed
      When Alice sends Floor Granted for Alice
      Then T203 starts [7.2.3.4.6/no-arbitrator/store-arbitrator]

    @edition:r18 @every-call
    Scenario Outline: <talker> talks after a grant to Bob
      Given the floor is idle
      And Alice has granted the floor to Bob
      And some time has passed
      When <talker> sends RTP
      Then the device renders media [start-rendering]
      And the current arbitrator is <talker> [store-arbitrator]
      And there is no candidate arbitrator [clear-candidate]
      And T203 starts [start-t203]
      And the device is in 'O: has no permission' [remain]
      And nothing else changes [nothing-else]

      Examples:
        | talker |
        | Bob    |
        | Carol  |

  @branch:7.2.3.4.6/arbitrator
  Rule: the sender is the current arbitrator

    @every-call
    Scenario Outline: The arbitrator of a <call> call talks
      Given the call type is <call>
      And the floor is idle
      And Alice has sent Floor Taken
      And some time has passed
      When Alice sends RTP
      Then the device renders media [start-rendering]
      And T230 starts [start-t230]
      And T203 starts [start-t203]
      And the device is in 'O: has no permission' [remain, table]
      And nothing else changes [nothing-else]

      Examples:
        | call  |
        | group |

      @edition:r13-silence
      Examples:
        | call    |
        | private |

    @edition:r18
    Scenario: The arbitrator talks on after its grant
      Given Alice has the floor
      And Alice has granted the floor to Bob
      When Alice sends RTP
      Then there is no candidate arbitrator [clear-candidate]

  @branch:7.2.3.4.6/candidate
  Rule: the sender is the candidate arbitrator

    @every-call
    Scenario: The grantee starts to talk
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And some time has passed
      When Bob sends RTP
      Then the current arbitrator is Bob [promote-candidate]
      And there is no candidate arbitrator [promote-candidate]
      And the device renders media [start-rendering]
      And T203 starts [start-t203]
      And the device is in 'O: has no permission' [remain]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: The former candidate counts no longer once another has the floor
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And Bob has sent RTP
      And the device has asked for the floor
      And Carol has sent Floor Taken
      When Bob sends Floor Granted for the device
      Then the device discards it [7.2.3.4.6/candidate/promote-candidate]

  @branch:7.2.3.4.6/otherwise
  Rule: the sender is a stranger

    Scenario: A second talker
      Given the floor is idle
      And Alice has sent Floor Taken
      And some time has passed
      When Bob sends RTP
      Then the device discards it [discard]
