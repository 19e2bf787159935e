@edition:r18
Feature: 6.2.4.7.5 T134 expires

  @branch:6.2.4.7.5/has-no-permission
  Rule: in 'U: has no permission'

    Background:
      Given the floor is idle
      And some time has passed

    @every-call
    Scenario: No result comes
      Given the user has asked to cancel the queued requests
      When T134 expires
      Then the user is told "cancel timeout" [notify-cancel-timeout]
      And the device is in 'U: has no permission' [remain]
      And nothing else changes [nothing-else]

  @branch:6.2.4.7.5/pending-request
  Rule: in 'U: pending Request'

    Background:
      Given the device has asked for the floor
      And some time has passed

    @every-call
    Scenario: No result comes
      Given the user has asked to cancel the queued requests
      When T134 expires
      Then the user is told "cancel timeout" [notify-cancel-timeout]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

  @branch:6.2.4.7.5/has-permission
  Rule: in 'U: has permission'

    Background:
      Given the device has the floor
      And some time has passed

    @every-call
    Scenario: No result comes
      Given the user has asked to cancel the queued requests
      When T134 expires
      Then the user is told "cancel timeout" [notify-cancel-timeout]
      And the device is in 'U: has permission' [remain]
      And nothing else changes [nothing-else]

  @branch:6.2.4.7.5/pending-release
  Rule: in 'U: pending Release'

    Background:
      Given the device has the floor
      And the user has released PTT
      And some time has passed

    @every-call
    Scenario: No result comes
      Given the user has asked to cancel the queued requests
      When T134 expires
      Then the user is told "cancel timeout" [notify-cancel-timeout]
      And the device is in 'U: pending Release' [remain]
      And nothing else changes [nothing-else]

  @branch:6.2.4.7.5/queued
  Rule: in 'U: queued'

    Background:
      Given queueing is on
      And the device is queued
      And the user has asked for the queue position
      And some time has passed

    @every-call
    Scenario: No result comes
      Given the user has asked to cancel the queued requests
      When T134 expires
      Then the user is told "cancel timeout" [notify-cancel-timeout]
      And the device is in 'U: queued' [remain]
      And nothing else changes [nothing-else]
