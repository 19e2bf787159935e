@branch:7.2.3.5.6
Feature: 7.2.3.5.6 PTT released with requests queued

  Background:
    Given queueing is on

  @every-call
  Scenario: The first in the queue is granted the floor
    Given the device has the floor
    And Bob is in the queue
    And some time has passed
    When the user releases PTT
    Then the device sends Floor Granted [send-floor-granted]
    And it has the User ID of Bob [user-id]
    And it has the SSRC of Bob as grantee [ssrc]
    And it has a Floor Indicator for the call type [indicator]
    And the device sends no RTP [stop-rtp]
    And T206 is not running [stop-t206]
    And the queue is empty [dequeue]
    And the current arbitrator is Bob [store-arbitrator]
    And T205 starts [start-t205]
    And C205 is 1 [reset-c205]
    And T230 starts [start-t230]
    And the device is in 'O: pending granted' [enter-pending-granted, table]
    And nothing else changes [nothing-else]

  Scenario: The grant hands over the rest of the queue
    Given the device has the floor with priority 5
    And Bob is in the queue with priority 4
    And Carol is in the queue with priority 3
    And Dave is in the queue with priority 2
    When the user releases PTT
    Then the device sends Floor Granted [send-floor-granted]
    And it has the User ID of Bob [user-id]
    And it has the SSRC of Bob as grantee [ssrc]
    And it lists the Queued User IDs of Carol then Dave [queued-user-id]
    And it lists the SSRCs of Carol then Dave [queued-ssrc]
    And it lists the queue positions of Carol then Dave [queue-position]
    And it lists the queue positions from 1 of Carol then Dave [count-from-1]
    And it lists the queue priorities of Carol then Dave [queue-priority]
    And it has the Queue Size of its list [queue-size]
    And the queue is Carol then Dave [dequeue]

  Scenario: The talker lets go after the warning
    Given the device has the floor
    And Bob is in the queue
    And T206 has expired
    When the user releases PTT
    Then T207 is not running [stop-t207]

  Scenario: A second hand-over starts afresh
    Given the device has the floor
    And Bob has sent Floor Request with priority 255
    And T205 has expired
    And Bob has sent RTP
    And the device has the floor
    And Carol is in the queue
    When the user releases PTT
    Then C205 is 1 [reset-c205]

  Scenario: In a private call
    Given the call type is private
    And the device has the floor
    And Alice is in the queue
    When the user releases PTT
    Then T230 starts [start-t230]

  Scenario Outline: The grant marks the <call> call
    Given the call type is <call>
    And the device has the floor
    And Bob is in the queue
    When the user releases PTT
    Then the device sends Floor Granted [send-floor-granted]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | system         |
      | emergency      |
      | imminent-peril |
