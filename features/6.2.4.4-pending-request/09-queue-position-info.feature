@branch:6.2.4.4.9
Feature: 6.2.4.4.9 Floor Queue Position Info while the request is pending

  Scenario: The request is queued, acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Queue Position Info with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 9 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: queued' [enter-queued]

  @every-call @every-form
  Scenario: The request is queued, no acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Queue Position Info
    Then the device sends nothing [no-ack]
    And the user is told "queue position" [notify-queue-position]
    And T101 is not running [stop-t101]
    And the device is in 'U: queued' [enter-queued]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: The position says that the user is not queued
    Given queueing is on
    And the device has asked for the floor
    When the server sends Floor Queue Position Info with the position for a user who is not queued
    Then the device is in 'U: queued' [any-position]
