@edition:r18 @branch:6.2.4.9.15
Feature: 6.2.4.9.15 The queued request is cancelled

  Scenario: Another user has cancelled it, acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Queued Floor Requests with a cancel notification and acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 14 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has no permission' [enter-has-no-permission]

  @every-call @every-form
  Scenario: Another user has cancelled it, no acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Queued Floor Requests with a cancel notification
    Then the device sends nothing [no-ack]
    And the user is told "queue cancelled" [notify-queue-cancelled]
    And T104 is not running [stop-t104]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]

  Scenario: A grant that waits for the user is void
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    When the server sends Queued Floor Requests with a cancel notification
    Then T132 is not running [stop-t132]
