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
    And the user is told "floor taken" [notify-floor-taken]
    And the user is not told "multi talker" [notify-multi-talker]
    And the user is shown who talks [show-talker]
    And the device notes the talker's audio SSRC [store-talkers-ssrc]
    And T103 starts [start-t103]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]

  @edition:r18 @every-form
  Scenario: One more talks in a multi-talker group
    Given queueing is on
    And the device is queued
    When the server sends Floor Taken for Bob with the I bit
    Then the user is told "multi talker" [notify-multi-talker]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: The G bit means nothing to a device that is not talking
    Given queueing is on
    And the device is queued
    When the server sends Floor Taken for Bob with the G bit
    Then the device is not overridden [nothing-else]

  @edition:r18
  Scenario: Another user talks while a grant waits
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    When the server sends Floor Taken for Bob
    Then nothing else changes [nothing-else]
