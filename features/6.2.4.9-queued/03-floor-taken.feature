@branch:6.2.4.9.3
Feature: 6.2.4.9.3 Floor Taken while queued

  @every-call @every-form
  Scenario: Another user talks, acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Taken for Bob with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 2 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: queued' [remain]

  Scenario: Another user talks, no acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Taken for Bob
    Then the device sends nothing [no-ack]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]
