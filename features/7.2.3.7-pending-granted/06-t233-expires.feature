@branch:7.2.3.7.6
Feature: 7.2.3.7.6 T233 expires with nobody queued

  @every-call
  Scenario Outline: The last waiting user has left the <call> call's queue
    Given the call type is <call>
    And queueing is on
    And the device has the floor
    And Bob is in the queue
    And Carol is in the queue
    And the user has released PTT
    And T205 has run out
    And Carol has sent Floor Release
    When T233 expires
    Then the device sends Floor Release [send-floor-release]
    And it has the User ID of the device [user-id]
    And T230 starts [start-t230]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call      |
      | group     |
      | emergency |

  Scenario: With no call set up
    Given queueing is on
    And the user has pressed PTT
    And Alice has granted the floor to the device with the queue Bob then Carol
    And the user has released PTT
    And T205 has run out
    And Carol has sent Floor Release
    When T233 expires
    Then T230 starts [start-t230]
