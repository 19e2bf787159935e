@branch:7.2.3.7.4
Feature: 7.2.3.7.4 T205 expires at the limit with requests queued

  @every-call
  Scenario: The device waits for the grantee's user
    Given queueing is on
    And the device has the floor
    And Bob is in the queue
    And Carol is in the queue
    And the user has released PTT
    And C205 has reached its limit
    When T205 expires
    Then C205 is 1 [reset-c205]
    And T233 starts [start-t233]
    And the device is in 'O: pending granted' [remain, table]
    And nothing else changes [nothing-else]
