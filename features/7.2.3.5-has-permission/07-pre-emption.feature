@branch:7.2.3.5.7
Feature: 7.2.3.5.7 Floor Request that pre-empts

  @every-call @every-form
  Scenario: A request one above the talker's takes the floor
    Given the device has the floor with priority 5
    And some time has passed
    When Alice sends Floor Request with priority 6
    Then the device sends Floor Granted [send-floor-granted]
    And it has the User ID of Alice [user-id]
    And it has the SSRC of Alice as grantee [ssrc]
    And it has the SSRC of Alice in the SSRC field [ssrc-in-field]
    And it has the SSRC of the device in the header [ssrc-in-field]
    And the device sends no RTP [stop-rtp]
    And T206 is not running [stop-t206]
    And the current arbitrator is Alice [store-arbitrator]
    And T205 starts [start-t205]
    And C205 is 1 [reset-c205]
    And T230 starts [start-t230]
    And the device is in 'O: pending granted' [enter-pending-granted, table]
    And nothing else changes [nothing-else]

  Scenario: Pre-emption needs no queueing
    Given queueing is off
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority 200 and no F bit
    Then the device sends Floor Granted [send-floor-granted]
    And the device is in 'O: pending granted' [enter-pending-granted]

  Scenario: A full queue does not stand in its way
    Given queueing is on
    And the device has the floor
    And the queue has been filled
    When Bob sends Floor Request with priority 255
    Then the device sends Floor Granted [send-floor-granted]

  Scenario: The grant hands over the queue
    Given queueing is on
    And the device has the floor with priority 5
    And Carol is in the queue with priority 3
    And Dave is in the queue with priority 2
    When Bob sends Floor Request with priority 255
    Then the device sends Floor Granted [send-floor-granted]
    And it has the User ID of Bob [user-id]
    And it has the SSRC of Bob as grantee [ssrc]
    And it lists the Queued User IDs of Carol then Dave [queued-user-id]
    And it lists the SSRCs of Carol then Dave [queued-ssrc]
    And it lists the queue positions of Carol then Dave [queue-position]
    And it lists the queue positions from 1 of Carol then Dave [count-from-1]
    And it lists the queue priorities of Carol then Dave [queue-priority]
    And it has the Queue Size of its list [queue-size]
    And the queue is Carol then Dave [nothing-else]

  @edition:r18
  Scenario: A queued user pre-empts
    Given queueing is on
    And the device has the floor with priority 5
    And Bob is in the queue
    And Carol is in the queue
    When Bob sends Floor Request with priority 255
    Then the queue is Carol [remove-from-queue]

  Scenario: Pre-emption after the warning
    Given the device has the floor
    And T206 has expired
    When Bob sends Floor Request with priority 255
    Then T207 is not running [stop-t207]

  Scenario: A second pre-emption starts afresh
    Given the device has the floor
    And Bob has sent Floor Request with priority 255
    And T205 has expired
    And Bob has sent RTP
    And the device has the floor
    When Carol sends Floor Request with priority 255
    Then C205 is 1 [reset-c205]

  Scenario: In a private call
    Given the call type is private
    And the device has the floor
    When Alice sends Floor Request with priority 255
    Then T230 starts [start-t230]

  Scenario Outline: A low request with <bit> outranks the <call> call
    Given the call type is <call>
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority 1 and <bit>
    Then the device sends Floor Granted [rank-call-types]

    Examples:
      | call           | bit       |
      | group          | the D bit |
      | group          | the E bit |
      | imminent-peril | the D bit |

  @req:7.2.3.5.7/rank-call-types
  Scenario: A high request for a normal call does not outrank an emergency
    Given the call type is emergency
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority 255 and the A bit and no F bit
    Then the device sends Floor Deny
