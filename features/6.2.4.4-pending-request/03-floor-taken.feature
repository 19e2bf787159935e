Feature: 6.2.4.4.3 Floor Taken while the request is pending

  @branch:6.2.4.4.3/own-identity
  Rule: the granted party is the device's own user

    @every-call @every-form
    Scenario: The Floor Indicator is that of the call
      Given queueing is on
      And the device has asked for the floor
      When the server sends Floor Taken for the device with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And the device is in 'U: pending Request' [remain]

    Scenario Outline: Queueing <queueing>, <bit>, acknowledgement asked
      Given queueing is <queueing>
      And Alice has the floor
      And the device has asked for the floor
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for the device with <bit> and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 2 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

      Examples:
        | queueing | bit       |
        | on       | the A bit |
        | on       | the B bit |
        | off      | the A bit |
        | off      | the B bit |

    Scenario Outline: Queueing <queueing>, <bit>, no acknowledgement asked
      Given queueing is <queueing>
      And Alice has the floor
      And the device has asked for the floor
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for the device with <bit> and no acknowledgement asked
      Then the device sends nothing [no-ack]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

      Examples:
        | queueing | bit       |
        | on       | the A bit |
        | on       | the B bit |
        | off      | the A bit |
        | off      | the B bit |

  @branch:6.2.4.4.3/no-queueing
  Rule: the granted party is another, and queueing was not negotiated

    @every-call @every-form
    Scenario: The Floor Indicator is that of the call
      Given queueing is off
      And the device has asked for the floor
      When the server sends Floor Taken for Bob with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And the device is in 'U: has no permission' [enter-has-no-permission]

    Scenario Outline: Queueing <queueing>, <bit>, acknowledgement asked
      Given queueing is <queueing>
      And Alice has the floor
      And the device has asked for the floor
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Erin with <bit> and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 2 [message-type]
      And it has Source 0 [source]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is <told> "broadcast" [notify-broadcast]
      And T101 is not running [stop-t101]
      And T103 starts [start-t103]
      And the device is in 'U: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

      Examples:
        | queueing | bit       | told     |
        | off      | the A bit | not told |
        | off      | the B bit | told     |

    Scenario Outline: Queueing <queueing>, <bit>, no acknowledgement asked
      Given queueing is <queueing>
      And Alice has the floor
      And the device has asked for the floor
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Erin with <bit> and no acknowledgement asked
      Then the device sends nothing [no-ack]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is <told> "broadcast" [notify-broadcast]
      And T101 is not running [stop-t101]
      And T103 starts [start-t103]
      And the device is in 'U: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]

      Examples:
        | queueing | bit       | told     |
        | off      | the A bit | not told |
        | off      | the B bit | told     |

  @branch:6.2.4.4.3/queueing
  Rule: the granted party is another, and queueing was negotiated

    @every-call @every-form
    Scenario: The Floor Indicator is that of the call
      Given queueing is on
      And the device has asked for the floor
      When the server sends Floor Taken for Bob with acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And the device is in 'U: pending Request' [remain]

    Scenario Outline: Queueing <queueing>, <bit>, acknowledgement asked
      Given queueing is <queueing>
      And Alice has the floor
      And the device has asked for the floor
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Grace with <bit> and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 2 [message-type]
      And it has Source 0 [source]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is <told> "broadcast" [notify-broadcast]
      And T101 goes on as it was [remain]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

      Examples:
        | queueing | bit       | told     |
        | on       | the A bit | not told |
        | on       | the B bit | told     |

    Scenario Outline: Queueing <queueing>, <bit>, no acknowledgement asked
      Given queueing is <queueing>
      And Alice has the floor
      And the device has asked for the floor
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Grace with <bit> and no acknowledgement asked
      Then the device sends nothing [no-ack]
      And the user is told "floor taken" [notify-floor-taken]
      And the user is <told> "broadcast" [notify-broadcast]
      And T101 goes on as it was [remain]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

      Examples:
        | queueing | bit       | told     |
        | on       | the A bit | not told |
        | on       | the B bit | told     |

  @branch:6.2.4.4.3/void
  Rule: the subclause is void

    @every-form
    Scenario Outline: Floor Taken with <bit>
      Given Alice has the floor
      And the device has asked for the floor
      And T101 has expired
      And some time has passed
      When the server sends Floor Taken for Bob with <bit>
      Then the device discards it [discard]

      Examples:
        | bit                      |
        | acknowledgement asked    |
        | no acknowledgement asked |
