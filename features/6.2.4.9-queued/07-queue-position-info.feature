@branch:6.2.4.9.7
Feature: 6.2.4.9.7 Floor Queue Position Info while queued

  Scenario: The question is answered, acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Queue Position Info with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 9 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: queued' [remain]

  @every-call @every-form
  Scenario: The question is answered, no acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Queue Position Info
    Then the device sends nothing [no-ack]
    And the user is told "queue position" [notify-queue-position]
    And T104 is not running [stop-t104]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: The position says that the user is not queued
    Given queueing is on
    And the device is queued
    When the server sends Floor Queue Position Info with the position for a user who is not queued
    Then the device is in 'U: queued' [any-position]
