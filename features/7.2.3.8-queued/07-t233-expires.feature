@branch:7.2.3.8.7
Feature: 7.2.3.8.7 T233 expires while queued

  @every-call
  Scenario Outline: The user lets the grant lapse in a <call> call
    Given the call type is <call>
    And Alice has the floor
    And the device is queued
    And Alice has granted the floor to the device
    When T233 expires
    Then T230 starts [start-t230]
    And the current arbitrator is Alice [keep-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |

  Scenario: The candidate and the queue are forgotten
    Given Alice has the floor
    And the device is queued
    And Alice has granted the floor to the device with the queue Carol
    And Alice has granted the floor to Bob
    When T233 expires
    Then there is no candidate arbitrator [clear-candidate]
    And the queue is empty [forget-queue]

  @edition:r18
  Scenario: The question for the position is dropped
    Given Alice has the floor
    And the device is queued
    And Alice has granted the floor to the device
    And T233 is about to expire
    And the user has asked for the queue position
    When T233 expires
    Then T204 is not running [stop-t204]
