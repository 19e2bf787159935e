@branch:6.2.4.3.2
Feature: 6.2.4.3.2 Floor Idle without permission

  @every-call @every-form
  Scenario: The floor falls idle, acknowledgement asked
    Given Alice has the floor
    When the server sends Floor Idle with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 5 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has no permission' [remain]

  Scenario: The floor falls idle, no acknowledgement asked
    Given Alice has the floor
    When the server sends Floor Idle
    Then the device sends nothing [no-ack]
    And the user is told "floor idle" [notify-floor-idle]
    And T103 is not running [stop-t103]
    And the device is in 'U: has no permission' [remain]
    And nothing else changes [nothing-else]
