@branch:7.2.3.7.7
Feature: 7.2.3.7.7 T233 expires with requests queued

  Background:
    Given queueing is on

  @every-call
  Scenario: The next in the queue is granted the floor
    Given the device has the floor with priority 5
    And Carol is in the queue with priority 4
    And Dave is in the queue with priority 3
    And Erin is in the queue with priority 2
    And Bob has sent Floor Request with priority 255
    And T205 has run out
    When T233 expires
    Then the device sends Floor Granted [send-floor-granted]
    And it has the User ID of Carol [user-id]
    And it has the SSRC of Carol as grantee [ssrc]
    And it lists the Queued User IDs of Dave then Erin [queued-user-id]
    And it lists the SSRCs of Dave then Erin [queued-ssrc]
    And it lists the queue positions of Dave then Erin [queue-position]
    And it lists the queue positions from 1 of Dave then Erin [count-from-1]
    And it lists the queue priorities of Dave then Erin [queue-priority]
    And it has the Queue Size of its list [queue-size]
    And it has a Floor Indicator for the call type [indicator]
    And the queue is Dave then Erin [dequeue]
    And the current arbitrator is Carol [store-arbitrator]
    And T205 starts [start-t205]
    And C205 is 1 [reset-c205]
    And the device is in 'O: pending granted' [remain, table]
    And nothing else changes [nothing-else]

  Scenario Outline: The grant marks the <call> call
    Given the call type is <call>
    And the device has the floor
    And Bob is in the queue
    And Carol is in the queue
    And the user has released PTT
    And T205 has run out
    When T233 expires
    Then the device sends Floor Granted [send-floor-granted]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | system         |
      | emergency      |
      | imminent-peril |
