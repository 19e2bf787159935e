@branch:6.2.4.3.3
Feature: 6.2.4.3.3 Floor Taken without permission

  @every-call @every-form
  Scenario: Another user talks, acknowledgement asked
    Given Alice has the floor
    And some time has passed
    When the server sends Floor Taken for Bob with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 2 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has no permission' [remain]

  Scenario: Another user talks, no acknowledgement asked
    Given Alice has the floor
    And some time has passed
    When the server sends Floor Taken for Bob
    Then the device sends nothing [no-ack]
    And the user is told "floor taken" [notify-floor-taken]
    And the user is not told "multi talker" [notify-multi-talker]
    And the user is shown who talks [show-talker]
    And the device notes the talker's audio SSRC [store-talkers-ssrc]
    And T103 starts [start-t103]
    And the device is in 'U: has no permission' [remain]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: The first talker is announced
    Given the floor is idle
    When the server sends Floor Taken for Bob
    Then the device is in 'U: has no permission' [remain]

  @edition:r18 @every-form
  Scenario: One more talks in a multi-talker group
    Given Alice has the floor
    When the server sends Floor Taken for Bob with the I bit
    Then the user is told "multi talker" [notify-multi-talker]
    And the device is in 'U: has no permission' [remain]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: Floor Taken has the B bit
    Given Alice has the floor
    When the server sends Floor Taken for Bob with the B bit
    Then the user is told "broadcast" [notify-broadcast]

  @edition:r18
  Scenario: The G bit means nothing to a device that is not talking
    Given Alice has the floor
    When the server sends Floor Taken for Bob with the G bit
    Then the device is not overridden [nothing-else]
