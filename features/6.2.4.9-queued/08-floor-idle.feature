@branch:6.2.4.9.8
Feature: 6.2.4.9.8 Floor Idle while queued

  Scenario: The queue is gone, acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Idle with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 5 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has no permission' [enter-has-no-permission]

  @every-call @every-form
  Scenario: The queue is gone, no acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Idle
    Then the device sends nothing [no-ack]
    And the user is told "floor idle" [notify-floor-idle]
    And T104 is not running [stop-t104]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: A grant that waits for the user is void
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    When the server sends Floor Idle
    Then T132 is not running [stop-t132]
