@branch:7.2.3.8.13
Feature: 7.2.3.8.13 T204 expires with C204 at its limit

  @every-call
  Scenario Outline: Nobody answers in a <call> call
    Given the call type is <call>
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And C204 has reached its limit
    When T204 expires
    Then C204 is 1 [reset-c204]
    And T230 starts [start-t230]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |

  Scenario: The candidate is forgotten
    Given Alice has the floor
    And the device is queued
    And Alice has granted the floor to Bob
    And the user has asked for the queue position
    And C204 has reached its limit
    When T204 expires
    Then there is no candidate arbitrator [clear-candidate]

  Scenario: The queue of a grant is forgotten
    Given Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And C204 has reached its limit
    And Alice has granted the floor to the device with the queue Carol
    When T204 expires
    Then the queue is empty [forget-queue]
