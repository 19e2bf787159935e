@branch:7.2.3.7.3
Feature: 7.2.3.7.3 T205 expires with C205 below its limit

  @every-call
  Scenario: The grant is repeated
    Given the device has the floor
    And Bob has sent Floor Request with priority 255
    When T205 expires
    Then the device sends Floor Granted [send-floor-granted]
    And it has the User ID of Bob [user-id]
    And it has the SSRC of Bob as grantee [ssrc]
    And T205 starts [start-t205]
    And C205 is 2 [increment-c205]
    And the device is in 'O: pending granted' [remain, table]
    And nothing else changes [nothing-else]

  Scenario: The repeat lists the queue
    Given queueing is on
    And the device has the floor with priority 5
    And Bob is in the queue with priority 4
    And Carol is in the queue with priority 3
    And Dave is in the queue with priority 2
    And the user has released PTT
    When T205 expires
    Then the device sends Floor Granted [send-floor-granted]
    And it has the User ID of Bob [user-id]
    And it lists the Queued User IDs of Carol then Dave [queued-user-id]
    And it lists the SSRCs of Carol then Dave [queued-ssrc]
    And it lists the queue positions of Carol then Dave [queue-position]
    And it lists the queue positions from 1 of Carol then Dave [count-from-1]
    And it lists the queue priorities of Carol then Dave [queue-priority]
    And it has the Queue Size of its list [queue-size]
