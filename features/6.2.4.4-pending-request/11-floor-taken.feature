@edition:r18
Feature: 6.2.4.4.11 Floor Taken while the request is pending

  @branch:6.2.4.4.11
  Rule: the request is not pre-emptive

    @every-call @every-form
    Scenario: The floor is taken, acknowledgement asked
      Given Alice has the floor
      And the device has asked for the floor with the highest priority that does not pre-empt
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Bob with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 2 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has no permission' [enter-has-no-permission]

    Scenario: The floor is taken, no acknowledgement asked
      Given Alice has the floor
      And the device has asked for the floor with the highest priority that does not pre-empt
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Bob
      Then the device sends nothing [no-ack]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "multi talker" [notify-multi-talker]
      And T103 starts [start-t103]
      And T101 is not running [stop-t101]
      And the device is in 'U: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

    Scenario Outline: Floor Taken has <bit>
      Given the device has asked for the floor with the highest priority that does not pre-empt
      When the server sends Floor Taken for Bob with <bit>
      Then the user is told "<notification>" [<what>]

      Examples:
        | bit       | notification | what                |
        | the B bit | broadcast    | notify-broadcast    |
        | the I bit | multi talker | notify-multi-talker |

    Scenario Outline: A request at the usual priority ends, with queueing <queueing>
      Given queueing is <queueing>
      And the device has asked for the floor
      When the server sends Floor Taken for Bob
      Then the device is in 'U: has no permission' [enter-has-no-permission]

      Examples:
        | queueing |
        | on       |
        | off      |

    Scenario: Floor Taken names the device's own user
      Given the device has asked for the floor
      When the server sends Floor Taken for the device
      Then the device is in 'U: has no permission' [enter-has-no-permission]

  @branch:6.2.4.4.11/pre-emptive
  Rule: the request is pre-emptive, and another user has the floor

    @every-call @every-form
    Scenario: The floor is taken, acknowledgement asked
      Given Alice has the floor
      And the device has asked for the floor with the lowest priority that pre-empts
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Erin with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 2 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: pending Request' [remain]

    Scenario: The floor is taken, no acknowledgement asked
      Given Alice has the floor
      And the device has asked for the floor with the lowest priority that pre-empts
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Erin
      Then the device sends nothing [no-ack]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "multi talker" [notify-multi-talker]
      And T103 starts [start-t103]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

    Scenario Outline: Floor Taken has <bit>
      Given the device has asked for the floor with the lowest priority that pre-empts
      When the server sends Floor Taken for Erin with <bit>
      Then the user is told "<notification>" [<what>]

      Examples:
        | bit       | notification | what                |
        | the B bit | broadcast    | notify-broadcast    |
        | the I bit | multi talker | notify-multi-talker |

    Scenario: The talker is not named
      Given the device has asked for the floor with the lowest priority that pre-empts
      When the server sends Floor Taken for Bob with no Granted Party's Identity
      Then the device is in 'U: pending Request' [no-name]

    Scenario: The talker's ID is the start of the device's
      Given the device has asked for the floor with the lowest priority that pre-empts
      When the server sends Floor Taken for Grace
      Then the device is in 'U: pending Request' [remain]

    Scenario: The G bit means nothing to a device that is not talking
      Given the device has asked for the floor with the lowest priority that pre-empts
      When the server sends Floor Taken for Bob with the G bit
      Then the device is not overridden [nothing-else]

  @branch:6.2.4.4.11/own-identity
  Rule: the request is pre-emptive, and the device's own user is named

    @every-call @every-form
    Scenario: The floor is taken, acknowledgement asked
      Given Alice has the floor
      And the device has asked for the floor with the lowest priority that pre-empts
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for the device with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 2 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has no permission' [enter-has-no-permission]

    Scenario: The floor is taken, no acknowledgement asked
      Given Alice has the floor
      And the device has asked for the floor with the lowest priority that pre-empts
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for the device
      Then the device sends nothing [no-ack]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is not told "multi talker" [notify-multi-talker]
      And T103 starts [start-t103]
      And T101 is not running [stop-t101]
      And the device is in 'U: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

    Scenario Outline: Floor Taken has <bit>
      Given the device has asked for the floor with the lowest priority that pre-empts
      When the server sends Floor Taken for the device with <bit>
      Then the user is told "<notification>" [<what>]

      Examples:
        | bit       | notification | what                |
        | the B bit | broadcast    | notify-broadcast    |
        | the I bit | multi talker | notify-multi-talker |

    Scenario: No timer of the queue is started
      Given the device has asked for the floor with the lowest priority that pre-empts
      And the server has sent Floor Taken for the device
      And the user has released PTT
      And the device is queued
      When some time passes
      Then T104 is not running [6.2.4.4.11/own-identity/nothing-else]
