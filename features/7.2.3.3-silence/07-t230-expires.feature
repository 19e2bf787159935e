@branch:7.2.3.3.7
Feature: 7.2.3.3.7 T230 expires

  @every-call
  Scenario Outline: An idle <call> call ends
    Given the call type is <call>
    And the floor is idle
    When T230 expires
    Then the user is told "inactivity" [notify-inactivity]
    And the device is in 'Start-stop' [terminate-instance, enter-start-stop, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |

  Scenario: The stored arbitrator goes with the instance
    Given Alice has the floor
    And the device is queued
    And Alice has granted the floor to the device
    And T233 has expired
    When T230 expires
    Then there is no current arbitrator [terminate-instance]

  Scenario: The priority of the last request goes with the instance
    Given the user has pressed PTT with priority 1
    And the user has released PTT
    When T230 expires
    Then nothing of the call is left [terminate-instance]

  @edition:r18
  Scenario: A candidate that no step has cleared goes with the instance
    Given Alice has sent Floor Granted for Bob
    And T203 has expired
    When T230 expires
    Then nothing of the call is left [terminate-instance]
