@edition:r18
Feature: 6.2.4.5.7 Floor Idle while talking

  @branch:6.2.4.5.7/overriding
  Rule: the device overrides another talker

    @every-call @every-form
    Scenario: The dual floor ends, acknowledgement asked
      Given the device has asked for the floor
      And the server has sent Floor Granted with the G bit
      When the server sends Floor Idle with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 5 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has permission' [remain]

    Scenario: The dual floor ends, no acknowledgement asked
      Given the device has asked for the floor
      And the server has sent Floor Granted with the G bit
      And some time has passed
      When the server sends Floor Idle
      Then the device sends nothing [no-ack]
      And the device overrides no other talker [clear-overriding]
      And the device is in 'U: has permission' [remain]
      And nothing else changes [nothing-else]

    Scenario: Floor Idle has the G bit
      Given the device has asked for the floor
      And the server has sent Floor Granted with the G bit
      When the server sends Floor Idle with the G bit
      Then the device overrides no other talker [clear-overriding]

    Scenario Outline: The device is overridden too, and Floor Idle has <bit>
      Given the device has asked for the floor
      And the server has sent Floor Granted with the G bit
      And the server has sent Floor Taken for Bob with the G bit
      When the server sends Floor Idle with <bit>
      Then the device overrides no other talker [clear-overriding]
      And the device <is> overridden [clear-overridden]

      Examples:
        | bit       | is     |
        | the G bit | is not |
        | the A bit | is     |

  @branch:6.2.4.5.7/overridden
  Rule: another talker overrides the device

    @every-call @every-form
    Scenario: The dual floor ends, acknowledgement asked
      Given the device has the floor
      And the server has sent Floor Taken for Alice with the G bit
      When the server sends Floor Idle with the G bit and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 5 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has permission' [remain]

    Scenario: The dual floor ends, no acknowledgement asked
      Given the device has the floor
      And the server has sent Floor Taken for Alice with the G bit
      And some time has passed
      When the server sends Floor Idle with the G bit
      Then the device sends nothing [no-ack]
      And the device is not overridden [clear-overridden]
      And the device is in 'U: has permission' [remain]
      And nothing else changes [nothing-else]

  @branch:6.2.4.5.7/otherwise
  Rule: no dual floor ends

    @every-form
    Scenario: The device is the only talker
      Given the device has the floor
      And some time has passed
      When the server sends Floor Idle with acknowledgement asked
      Then the device discards it [discard]

    Scenario: Floor Idle has the G bit, and the device is the only talker
      Given the device has the floor
      When the server sends Floor Idle with the G bit and acknowledgement asked
      Then the device discards it [discard]

    Scenario: The device is overridden, and Floor Idle has no G bit
      Given the device has the floor
      And the server has sent Floor Taken for Alice with the G bit
      When the server sends Floor Idle with acknowledgement asked
      Then the device discards it [discard]
