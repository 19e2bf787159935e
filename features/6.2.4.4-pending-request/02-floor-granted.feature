@branch:6.2.4.4.2
Feature: 6.2.4.4.2 Floor Granted while the request is pending

  Scenario: The device takes the floor, acknowledgement asked
    Given Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Granted with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 1 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has permission' [enter-has-permission]

  @every-call @every-form
  Scenario: The device takes the floor, no acknowledgement asked
    Given Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Granted
    Then the device sends nothing [no-ack]
    And the user is told "floor granted" [notify-floor-granted]
    And T101 is not running [stop-t101]
    And T103 is not running [stop-t103]
    And the device is in 'U: has permission' [enter-has-permission]
    And nothing else changes [nothing-else]
