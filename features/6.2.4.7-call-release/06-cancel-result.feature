@edition:r18
Feature: 6.2.4.7.6 The result of cancelling

  @branch:6.2.4.7.6/has-no-permission
  Rule: in 'U: has no permission'

    Background:
      Given the floor is idle
      And some time has passed

    @every-call @every-form
    Scenario: A result that was not asked for, acknowledgement asked
      When the server sends Queued Floor Requests with a cancel result and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 14 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has no permission' [remain]

    Scenario: The result comes, no acknowledgement asked
      Given the user has asked to cancel the queued requests
      When the server sends Queued Floor Requests with a cancel result
      Then the device sends nothing [no-ack]
      And T134 is not running [stop-t134]
      And the device is in 'U: has no permission' [remain]
      And nothing else changes [nothing-else]

    Scenario Outline: <purpose> in 'U: has no permission'
      When the server sends Queued Floor Requests with <purpose> and acknowledgement asked
      Then the device discards it [6.2.4.7.6/otherwise/discard]

      Examples:
        | purpose               |
        | a cancel request      |
        | a cancel notification |

  @branch:6.2.4.7.6/pending-request
  Rule: in 'U: pending Request'

    Background:
      Given the device has asked for the floor
      And some time has passed

    @every-call @every-form
    Scenario: A result that was not asked for, acknowledgement asked
      When the server sends Queued Floor Requests with a cancel result and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 14 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: pending Request' [remain]

    Scenario: The result comes, no acknowledgement asked
      Given the user has asked to cancel the queued requests
      When the server sends Queued Floor Requests with a cancel result
      Then the device sends nothing [no-ack]
      And T134 is not running [stop-t134]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

    Scenario Outline: <purpose> in 'U: pending Request'
      When the server sends Queued Floor Requests with <purpose> and acknowledgement asked
      Then the device discards it [6.2.4.7.6/otherwise/discard]

      Examples:
        | purpose               |
        | a cancel request      |
        | a cancel notification |

  @branch:6.2.4.7.6/has-permission
  Rule: in 'U: has permission'

    Background:
      Given the device has the floor
      And some time has passed

    @every-call @every-form
    Scenario: A result that was not asked for, acknowledgement asked
      When the server sends Queued Floor Requests with a cancel result and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 14 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: has permission' [remain]

    Scenario: The result comes, no acknowledgement asked
      Given the user has asked to cancel the queued requests
      When the server sends Queued Floor Requests with a cancel result
      Then the device sends nothing [no-ack]
      And T134 is not running [stop-t134]
      And the device is in 'U: has permission' [remain]
      And nothing else changes [nothing-else]

    Scenario Outline: <purpose> in 'U: has permission'
      When the server sends Queued Floor Requests with <purpose> and acknowledgement asked
      Then the device discards it [6.2.4.7.6/otherwise/discard]

      Examples:
        | purpose               |
        | a cancel request      |
        | a cancel notification |

  @branch:6.2.4.7.6/pending-release
  Rule: in 'U: pending Release'

    Background:
      Given the device has the floor
      And the user has released PTT
      And some time has passed

    @every-call @every-form
    Scenario: A result that was not asked for, acknowledgement asked
      When the server sends Queued Floor Requests with a cancel result and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 14 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: pending Release' [remain]

    Scenario: The result comes, no acknowledgement asked
      Given the user has asked to cancel the queued requests
      When the server sends Queued Floor Requests with a cancel result
      Then the device sends nothing [no-ack]
      And T134 is not running [stop-t134]
      And the device is in 'U: pending Release' [remain]
      And nothing else changes [nothing-else]

    Scenario Outline: <purpose> in 'U: pending Release'
      When the server sends Queued Floor Requests with <purpose> and acknowledgement asked
      Then the device discards it [6.2.4.7.6/otherwise/discard]

      Examples:
        | purpose               |
        | a cancel request      |
        | a cancel notification |

  @branch:6.2.4.7.6/queued
  Rule: in 'U: queued'

    Background:
      Given queueing is on
      And the device is queued
      And the user has asked for the queue position
      And some time has passed

    @every-call @every-form
    Scenario: A result that was not asked for, acknowledgement asked
      When the server sends Queued Floor Requests with a cancel result and acknowledgement asked
      Then the device sends Floor Ack [send-floor-ack]
      And it has Message Type 14 [message-type]
      And it has Source 0 [source]
      And the device is in 'U: queued' [remain]

    Scenario: The result comes, no acknowledgement asked
      Given the user has asked to cancel the queued requests
      When the server sends Queued Floor Requests with a cancel result
      Then the device sends nothing [no-ack]
      And T134 is not running [stop-t134]
      And the device is in 'U: queued' [remain]
      And nothing else changes [nothing-else]

    Scenario Outline: <purpose> in 'U: queued'
      When the server sends Queued Floor Requests with <purpose> and acknowledgement asked
      Then the device discards it [6.2.4.7.6/otherwise/discard]

      Examples:
        | purpose          |
        | a cancel request |
