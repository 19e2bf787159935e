@branch:6.2.4.5.5
Feature: 6.2.4.5.5 Floor Granted while talking

  @every-call @every-form
  Scenario: The grant is repeated, acknowledgement asked
    Given the device has the floor
    And some time has passed
    When the server sends Floor Granted with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 1 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has permission' [remain]

  Scenario: The grant is repeated, no acknowledgement asked
    Given the device has the floor
    And some time has passed
    When the server sends Floor Granted
    Then the device sends nothing [no-ack]
    And the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]
