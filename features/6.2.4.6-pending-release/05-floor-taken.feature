@branch:6.2.4.6.5
Feature: 6.2.4.6.5 Floor Taken while the release is pending

  Scenario: Another user talks, acknowledgement asked
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed
    When the server sends Floor Taken for Alice with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 2 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has no permission' [enter-has-no-permission]

  @every-call @every-form
  Scenario: Another user talks, no acknowledgement asked
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed
    When the server sends Floor Taken for Alice
    Then the device sends nothing [no-ack]
    And the user is told "floor taken" [notify-floor-taken]
    And the user is not told "multi talker" [notify-multi-talker]
    And the user is shown who talks [show-talker]
    And the device notes the talker's audio SSRC [store-talkers-ssrc]
    And T103 starts [start-t103]
    And T100 is not running [stop-t100]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]

  Scenario: A new talker gets the whole of T103
    Given Alice has the floor
    And the device has asked for the floor
    And the user has released PTT
    And some time has passed
    When the server sends Floor Taken for Bob
    Then T103 starts [start-t103]

  @edition:r18 @every-form
  Scenario: One more talks in a multi-talker group
    Given the device has the floor
    And the user has released PTT
    When the server sends Floor Taken for Bob with the I bit
    Then the user is told "multi talker" [notify-multi-talker]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: Floor Taken has the B bit
    Given the device has the floor
    And the user has released PTT
    When the server sends Floor Taken for Bob with the B bit
    Then the user is told "broadcast" [notify-broadcast]

  @edition:r18
  Scenario: The G bit means nothing to a device that is not talking
    Given the device has the floor
    And the user has released PTT
    When the server sends Floor Taken for Bob with the G bit
    Then the device is not overridden [nothing-else]

  @edition:r18 @branch:6.2.4.6.5/listed
  Rule: the device is still among the talkers

    Scenario: Another user talks, acknowledgement asked
      Given the device has the floor
      And the user has released PTT
      And T100 has expired
      And some time has passed
      When the server sends Floor Taken for Alice with the device among the talkers and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 2 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has no permission' [enter-has-no-permission]

    @every-call @every-form
    Scenario: Another user talks, no acknowledgement asked
      Given the device has the floor
      And the user has released PTT
      And T100 has expired
      And some time has passed
      When the server sends Floor Taken for Alice with the device among the talkers
      Then the device sends nothing [no-ack]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is told "multi talker" [notify-multi-talker]
      And the user is shown who talks [show-talker]
      And the device notes the talker's audio SSRC [store-talkers-ssrc]
      And T103 starts [start-t103]
      And the device is in 'U: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

    Scenario: Floor Taken has the B bit
      Given the device has the floor
      And the user has released PTT
      When the server sends Floor Taken for Alice with the device among the talkers and the B bit
      Then the user is told "broadcast" [notify-broadcast]

    Scenario: A new talker gets the whole of T103
      Given Alice has the floor
      And the device has asked for the floor
      And the user has released PTT
      And some time has passed
      When the server sends Floor Taken for Bob with the device among the talkers
      Then T103 starts [start-t103]
