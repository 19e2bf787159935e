@branch:6.2.4.9.9
Feature: 6.2.4.9.9 The user asks for the queue position

  @every-call
  Scenario: The device asks the server
    Given queueing is on
    And Alice has the floor
    And the device is queued
    When the user asks for the queue position
    Then the device sends Floor Queue Position Request [send-floor-queue-position-request]
    And T104 starts [start-t104]
    And C104 is 1 [reset-c104]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]

  Scenario: A second question starts afresh
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And T104 has expired
    And some time has passed
    When the user asks for the queue position
    Then T104 starts [start-t104]
    And C104 is 1 [reset-c104]

  @edition:r18 @branch:6.2.4.9.9/otherwise
  Scenario: The floor has been granted
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And some time has passed
    When the user asks for the queue position
    Then the device discards it [discard]
