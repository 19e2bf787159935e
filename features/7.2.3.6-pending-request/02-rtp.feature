Feature: 7.2.3.6.2 RTP media while the request is pending

  @branch:7.2.3.6.2/no-arbitrator
  Rule: no arbitrator is stored

    @every-call
    Scenario Outline: Someone turns out to be talking in a <call> call
      Given the call type is <call>
      And the device has asked for the floor
      And T201 has expired
      And some time has passed
      When Alice sends RTP
      Then the device renders media [start-rendering]
      And C201 is 1 [reset-c201]
      And the current arbitrator is Alice [store-arbitrator]
      And T230 starts [start-t230]
      And T203 starts [start-t203]
      And the device is in 'O: pending request' [remain, table]
      And nothing else changes [nothing-else]

      Examples:
        | call  |
        | group |

      @edition:r13-silence
      Examples:
        | call    |
        | private |

    @edition:r18
    Scenario: Someone other than the candidate talks
      Given the floor is idle
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      When Carol sends RTP
      Then the current arbitrator is Carol [store-arbitrator]
      And the candidate arbitrator is Bob [keep-candidate]

  @branch:7.2.3.6.2/arbitrator
  Rule: the sender is the current arbitrator

    @every-call
    Scenario Outline: The arbitrator of a <call> call talks on
      Given the call type is <call>
      And the floor is idle
      And Alice has sent Floor Taken
      And the device has asked for the floor
      And T201 has expired
      And some time has passed
      When Alice sends RTP
      Then the device renders media [start-rendering]
      And C201 is 1 [reset-c201]
      And T230 starts [start-t230]
      And T203 starts [start-t203]
      And the device is in 'O: pending request' [remain, table]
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
      And the device has asked for the floor
      When Alice sends RTP
      Then the candidate arbitrator is Bob [keep-candidate]

  @branch:7.2.3.6.2/candidate
  Rule: the sender is the candidate arbitrator

    @every-call
    Scenario: The grantee starts to talk
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      And T201 has expired
      And some time has passed
      When Bob sends RTP
      Then the current arbitrator is Bob [promote-candidate]
      And there is no candidate arbitrator [promote-candidate]
      And the device renders media [start-rendering]
      And C201 is 1 [reset-c201]
      And T203 starts [start-t203]
      And the device is in 'O: pending request' [remain]
      And nothing else changes [nothing-else]

    @edition:r18
    Scenario: The former candidate counts no longer once another has the floor
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has asked for the floor
      And Bob has sent RTP
      And Carol has sent Floor Taken
      When Bob sends Floor Granted for the device
      Then the device discards it [7.2.3.6.2/candidate/promote-candidate]

  @branch:7.2.3.6.2/otherwise
  Rule: the sender is a stranger

    Scenario: A second talker
      Given the floor is idle
      And Alice has sent Floor Taken
      And the device has asked for the floor
      And T201 has expired
      And some time has passed
      When Bob sends RTP
      Then the device discards it [discard]
