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
