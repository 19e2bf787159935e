@branch:7.2.3.8.10
Feature: 7.2.3.8.10 T203 expires while queued

  @every-call
  Scenario: The talker has gone, so the device asks again
    Given Alice has the floor
    And the device has asked for the floor
    And T201 has expired
    And the device is queued
    When T203 expires
    Then the device renders no media [stop-rendering]
    And the device sends Floor Request [send-floor-request]
    And it has the User ID of the device [user-id]
    And it has a Floor Indicator for the call type [indicator]
    And C201 is 1 [reset-c201]
    And T201 starts [start-t201]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: pending request' [enter-pending-request, table]
    And nothing else changes [nothing-else]

  Scenario: The new request keeps the priority, and the candidate is forgotten
    Given Alice has the floor
    And the device has asked for the floor with priority 5
    And the device is queued
    And Alice has granted the floor to Bob
    When T203 expires
    Then the device sends Floor Request [send-floor-request]
    And it has Floor Priority 5 [priority]
    And there is no candidate arbitrator [clear-candidate]

  Scenario: The new request keeps to what is allowed
    Given Alice has the floor
    And the user has pressed PTT with too high a priority
    And the device is queued
    When T203 expires
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Priority that the user is allowed [priority-limit]

  Scenario: The queue of a late grant is forgotten
    Given Alice has the floor
    And the device is queued
    And T203 is about to expire
    And Alice has granted the floor to the device with the queue Carol
    When T203 expires
    Then the queue is empty [forget-queue]

  @edition:r18
  Scenario: The question for the position is dropped
    Given the floor is idle
    And the device is queued
    And Alice has sent RTP
    And T203 is about to expire
    And the user has asked for the queue position
    When T203 expires
    Then T204 is not running [stop-t204]

  Scenario Outline: The request marks the <call> call
    Given the call type is <call>
    And Alice has the floor
    And the device is queued
    When T203 expires
    Then the device sends Floor Request [send-floor-request]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | system         |
      | emergency      |
      | imminent-peril |
