@branch:6.2.4.9.11
Feature: 6.2.4.9.11 T104 expires with C104 at its limit

  @every-call
  Scenario: The device leaves the queue
    Given queueing is on
    And the device has the floor
    And the user has released PTT
    And T100 has expired
    And the server has sent Floor Idle
    And the device is queued
    And the user has asked for the queue position
    And C104 has reached its limit
    When T104 expires
    Then the device sends Floor Release [send-floor-release]
    And the user is told "queue timeout" [notify-queue-timeout]
    And T100 starts [start-t100]
    And C100 is 1 [reset-c100]
    And the device is in 'U: pending Release' [enter-pending-release]
    And nothing else changes [nothing-else]
