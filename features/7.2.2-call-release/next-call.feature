Feature: 7.2.2 Nothing of a call reaches the next
  Each state is set up with all that it can have stored.

  @branch:7.2.2/silence|7.2.3.9.2/silence
  Rule: in silence

    Scenario: The arbitrator of a grant that has lapsed
      Given Alice has the floor
      And the device is queued
      And Alice has granted the floor to the device
      And T233 has expired
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The priority of the last request
      Given the device has asked for the floor with priority 1
      And the user has released PTT
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario Outline: A call that was <call>
      Given the call type is <call>
      And the floor is idle
      When the call is released
      Then nothing of the call is left [terminate-instance]

      Examples:
        | call      |
        | emergency |
        | private   |
        | broadcast |

    @edition:r18
    Scenario: A candidate that no step has cleared
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And T203 has expired
      When the call is released
      Then nothing of the call is left [terminate-instance]

  @branch:7.2.2/has-no-permission|7.2.3.9.2/has-no-permission
  Rule: while another talks

    Scenario: The arbitrator and its grantee
      Given Alice has the floor
      And Alice has granted the floor to Bob
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The priority of the last request
      Given the device has asked for the floor with priority 1
      And Alice has sent Floor Deny for the device
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario Outline: A call that was <call>
      Given the call type is <call>
      And Alice has the floor
      When the call is released
      Then nothing of the call is left [terminate-instance]

      Examples:
        | call           |
        | imminent-peril |
        | private        |
        | broadcast      |

  @branch:7.2.2/has-permission|7.2.3.9.2/has-permission
  Rule: while talking

    Scenario: The queue
      Given the device has the floor
      And Bob is in the queue
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The priority of the last request
      Given the device has the floor with priority 1
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The last seconds of the talk time
      Given the device has the floor
      And T206 has expired
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario Outline: A call that was <call>
      Given the call type is <call>
      And the device has the floor
      When the call is released
      Then nothing of the call is left [terminate-instance]

      Examples:
        | call      |
        | system    |
        | private   |
        | broadcast |

    @edition:r18
    Scenario: A candidate that no step has cleared
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has the floor
      When the call is released
      Then nothing of the call is left [terminate-instance]

  @branch:7.2.2/pending-request|7.2.3.9.2/pending-request
  Rule: while asking

    Scenario: The arbitrator and its grantee
      Given Alice has the floor
      And the device has asked for the floor
      And Alice has granted the floor to Bob
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The priority of the last request
      Given the device has asked for the floor with priority 1
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario Outline: A call that was <call>
      Given the call type is <call>
      And the device has asked for the floor
      When the call is released
      Then nothing of the call is left [terminate-instance]

      Examples:
        | call      |
        | emergency |
        | private   |

  @branch:7.2.2/pending-granted|7.2.3.9.2/pending-granted
  Rule: while handing over

    Scenario: The grantee and the queue
      Given the device has the floor
      And Bob is in the queue
      And Carol is in the queue
      And the user has released PTT
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The priority of the last request
      Given the device has the floor with priority 1
      And Bob has sent Floor Request with priority 255
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The wait for the grantee's user
      Given the device has the floor
      And Bob is in the queue
      And Carol is in the queue
      And the user has released PTT
      And T205 has run out
      And T233 is about to expire
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario Outline: A call that was <call>
      Given the call type is <call>
      And the device has the floor
      And Alice has sent Floor Request with priority 255
      When the call is released
      Then nothing of the call is left [terminate-instance]

      Examples:
        | call    |
        | system  |
        | private |

    @edition:r18
    Scenario: A candidate that no step has cleared
      Given Alice has the floor
      And Alice has granted the floor to Bob
      And the device has the floor
      And Carol has sent Floor Request with priority 255
      When the call is released
      Then nothing of the call is left [terminate-instance]

  @branch:7.2.2/queued|7.2.3.9.2/queued
  Rule: while queued

    Scenario: The arbitrator and its grantee
      Given Alice has the floor
      And the device is queued
      And Alice has granted the floor to Bob
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The queue that a grant has brought
      Given Alice has the floor
      And the device is queued
      And Alice has granted the floor to the device with the queue Carol
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The priority of the last request
      Given the device has asked for the floor with priority 1
      And the device is queued
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario: The wait for the device's user
      Given Alice has the floor
      And the device is queued
      And Alice has granted the floor to the device
      And T233 is about to expire
      When the call is released
      Then nothing of the call is left [terminate-instance]

    Scenario Outline: A call that was <call>
      Given the call type is <call>
      And Alice has the floor
      And the device is queued
      When the call is released
      Then nothing of the call is left [terminate-instance]

      Examples:
        | call           |
        | imminent-peril |
        | private        |
