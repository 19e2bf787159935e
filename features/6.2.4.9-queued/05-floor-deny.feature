@branch:6.2.4.9.5
Feature: 6.2.4.9.5 Floor Deny while queued

  Scenario: The queued request is denied, acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Deny with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 3 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has no permission' [enter-has-no-permission]

  @every-call @every-form
  Scenario: The queued request is denied, no acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Deny
    Then the device sends nothing [no-ack]
    And the user is told "floor denied" [notify-floor-denied]
    And the user is shown the reason [show-reason]
    And T104 is not running [stop-t104]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: A grant that waits for the user is void
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    When the server sends Floor Deny
    Then T132 is not running [stop-t132]
