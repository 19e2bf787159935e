@branch:7.2.3.7.5
Feature: 7.2.3.7.5 T205 expires at the limit with nobody queued

  @every-call
  Scenario Outline: The device gives up on the grantee in a <call> call
    Given the call type is <call>
    And the device has the floor
    And Alice has sent Floor Request with priority 255
    And C205 has reached its limit
    When T205 expires
    Then C205 is 1 [reset-c205]
    And T230 starts [start-t230]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |

  Scenario: A grantee from the queue no longer counts as queued
    Given queueing is on
    And the device has the floor
    And Bob is in the queue
    And the user has released PTT
    And C205 has reached its limit
    When T205 expires
    Then the device is in 'O: silence' [enter-silence]
