@branch:6.2.4.9.10
Feature: 6.2.4.9.10 T104 expires with C104 below its limit

  @every-call
  Scenario: The question is repeated
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    When T104 expires
    Then the device sends Floor Queue Position Request [send-floor-queue-position-request]
    And T104 starts [start-t104]
    And C104 is 2 [increment-c104]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]
