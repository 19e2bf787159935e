@edition:r18
Feature: 6.2.4.7.4 The user cancels others' queued requests

  @branch:6.2.4.7.4/has-no-permission
  Rule: in 'U: has no permission'

    Background:
      Given the floor is idle
      And some time has passed

    @every-call
    Scenario: All are to be cancelled
      When the user asks to cancel the queued requests
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it has Purpose 0 [purpose]
      And it lists no queued users [users]
      And T134 starts [start-t134]
      And the device is in 'U: has no permission' [remain]
      And nothing else changes [nothing-else]

    Scenario: Two users are named, before the last request has its result
      Given the user has asked to cancel the queued requests
      And some time has passed
      When the user asks to cancel the queued requests of Bob then Carol
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it lists the queued users Bob then Carol [users]
      And T134 starts [start-t134]

  @branch:6.2.4.7.4/pending-request
  Rule: in 'U: pending Request'

    Background:
      Given the device has asked for the floor
      And some time has passed

    @every-call
    Scenario: All are to be cancelled
      When the user asks to cancel the queued requests
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it has Purpose 0 [purpose]
      And it lists no queued users [users]
      And T134 starts [start-t134]
      And the device is in 'U: pending Request' [remain]
      And nothing else changes [nothing-else]

    Scenario: Two users are named, before the last request has its result
      Given the user has asked to cancel the queued requests
      And some time has passed
      When the user asks to cancel the queued requests of Bob then Carol
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it lists the queued users Bob then Carol [users]
      And T134 starts [start-t134]

  @branch:6.2.4.7.4/has-permission
  Rule: in 'U: has permission'

    Background:
      Given the device has the floor
      And some time has passed

    @every-call
    Scenario: All are to be cancelled
      When the user asks to cancel the queued requests
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it has Purpose 0 [purpose]
      And it lists no queued users [users]
      And T134 starts [start-t134]
      And the device is in 'U: has permission' [remain]
      And nothing else changes [nothing-else]

    Scenario: Two users are named, before the last request has its result
      Given the user has asked to cancel the queued requests
      And some time has passed
      When the user asks to cancel the queued requests of Bob then Carol
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it lists the queued users Bob then Carol [users]
      And T134 starts [start-t134]

  @branch:6.2.4.7.4/pending-release
  Rule: in 'U: pending Release'

    Background:
      Given the device has the floor
      And the user has released PTT
      And some time has passed

    @every-call
    Scenario: All are to be cancelled
      When the user asks to cancel the queued requests
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it has Purpose 0 [purpose]
      And it lists no queued users [users]
      And T134 starts [start-t134]
      And the device is in 'U: pending Release' [remain]
      And nothing else changes [nothing-else]

    Scenario: Two users are named, before the last request has its result
      Given the user has asked to cancel the queued requests
      And some time has passed
      When the user asks to cancel the queued requests of Bob then Carol
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it lists the queued users Bob then Carol [users]
      And T134 starts [start-t134]

  @branch:6.2.4.7.4/queued
  Rule: in 'U: queued'

    Background:
      Given queueing is on
      And the device is queued
      And the user has asked for the queue position
      And some time has passed

    @every-call
    Scenario: All are to be cancelled
      When the user asks to cancel the queued requests
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it has Purpose 0 [purpose]
      And it lists no queued users [users]
      And T134 starts [start-t134]
      And the device is in 'U: queued' [remain]
      And nothing else changes [nothing-else]

    Scenario: Two users are named, before the last request has its result
      Given the user has asked to cancel the queued requests
      And some time has passed
      When the user asks to cancel the queued requests of Bob then Carol
      Then the device sends Queued Floor Requests [send-queued-floor-requests]
      And it lists the queued users Bob then Carol [users]
      And T134 starts [start-t134]
