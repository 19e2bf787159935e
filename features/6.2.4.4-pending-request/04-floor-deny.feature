@branch:6.2.4.4.4
Feature: 6.2.4.4.4 Floor Deny while the request is pending

  Scenario: The request is denied, acknowledgement asked
    Given Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Deny with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 3 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has no permission' [enter-has-no-permission]

  @every-call @every-form
  Scenario: The request is denied, no acknowledgement asked
    Given Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Deny
    Then the device sends nothing [no-ack]
    And the user is told "floor denied" [notify-floor-denied]
    And the user is shown the reason [show-reason]
    And T101 is not running [stop-t101]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]
