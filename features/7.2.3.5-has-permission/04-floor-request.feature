Feature: 7.2.3.5.4 Floor Request that does not pre-empt

  @branch:7.2.3.5.4/deny
  Rule: the request cannot be queued

    @every-call @every-form
    Scenario: The requester does not support queueing
      Given the device has the floor
      And some time has passed
      When Bob sends Floor Request with no F bit
      Then the device sends Floor Deny [send-floor-deny]
      And it has Reject Cause 1 [cause]
      And it has a reject phrase [phrase]
      And it has the User ID of Bob [user-id]
      And the device is in 'O: has permission' [remain, table]
      And nothing else changes [nothing-else]

    Scenario: The session does not use queueing
      Given queueing is off
      And the device has the floor
      When Bob sends Floor Request
      Then the device sends Floor Deny [send-floor-deny]
      And it has Reject Cause 1 [cause]
      And the device is in 'O: has permission' [remain]

    Scenario Outline: A request with <form>
      Given the device has the floor with priority 5
      When Bob sends Floor Request with <form>
      Then the device sends Floor Deny [send-floor-deny]
      And it has Reject Cause 1 [cause]

      Examples:
        | form                     |
        | no Floor Indicator       |
        | no F bit and no priority |
        | no F bit and priority 5  |

    Scenario: A full queue is no reason for one that cannot be queued
      Given queueing is on
      And the device has the floor
      And the queue has been filled
      When Bob sends Floor Request with no F bit
      Then the device sends Floor Deny [send-floor-deny]
      And it has Reject Cause 1 [cause]

  @branch:7.2.3.5.4/queue
  Rule: the queue has room

    Background:
      Given queueing is on
      And the device has the floor with priority 5

    @every-call @every-form
    Scenario Outline: The first request is queued
      Given some time has passed
      When Bob sends Floor Request with priority 3
      Then the device sends Floor Queue Position Info [send-floor-queue-position-info]
      And it has <naming> of Bob [user-id]
      And it has the Queued User ID of Bob [queued-user-id]
      And it has the SSRC of Bob in the SSRC field [queued-ssrc]
      And it has place 1 in the queue [queue-position]
      And it has queue position 1 [count-from-1]
      And it has queue priority 3 [queue-priority]
      And the queue is Bob [enqueue]
      And the device is in 'O: has permission' [remain, table]
      And nothing else changes [nothing-else]

      @edition:r13
      Examples:
        | naming      |
        | the User ID |

      @edition:r18
      Examples:
        | naming                            |
        | the User ID or the Queued User ID |

    Scenario: Equal priorities queue as they come
      Given Carol is in the queue with priority 5
      When Bob sends Floor Request with priority 5
      Then the device sends Floor Queue Position Info [send-floor-queue-position-info]
      And it has place 2 in the queue [queue-position]
      And the queue is Carol then Bob [keep-place]

    Scenario: A repeated request keeps its place
      Given Bob is in the queue
      And Carol is in the queue
      When Bob sends Floor Request
      Then the queue is Bob then Carol [keep-place]

    Scenario: A user who asks again at another priority is queued once
      Given Bob is in the queue with priority 1
      When Bob sends Floor Request with priority 3
      Then the queue is Bob [keep-place]

    Scenario: An ID that starts with a queued user's is another user's
      Given Bob is in the queue
      When Frank sends Floor Request
      Then the queue is Bob then Frank [enqueue]

    Scenario: A higher priority goes ahead
      Given Carol is in the queue with priority 2
      When Bob sends Floor Request with priority 4
      Then the queue is Bob then Carol [order-by-priority]

    Scenario: The last place is given
      Given the queue has one place left
      When Bob sends Floor Request
      Then the device sends Floor Queue Position Info [send-floor-queue-position-info]
      And the queue is Bob [enqueue]

    Scenario: A queued user asks again when the queue is full
      Given Bob is in the queue
      And the queue has been filled
      When Bob sends Floor Request
      Then the device sends Floor Queue Position Info [answer-repeat]

  @branch:7.2.3.5.4/queue
  Rule: the queue came with the grant

    Scenario: A listed user who asks again is queued once
      Given queueing is on
      And the device has asked for the floor
      And Alice has granted the floor to the device with the queue Carol then Dave
      When Carol sends Floor Request with priority 2
      Then the queue is Carol then Dave [keep-place]

  @branch:7.2.3.5.4/queue-full
  Rule: the queue is full

    @every-call @every-form
    Scenario: One request too many
      Given queueing is on
      And the device has the floor
      And the queue has been filled
      When Bob sends Floor Request
      Then the device sends Floor Deny [send-floor-deny]
      And it has Reject Cause 7 [cause]
      And it has a reject phrase [phrase]
      And it has the User ID of Bob [user-id]
      And the device is in 'O: has permission' [remain, table]
      And nothing else changes [nothing-else]
