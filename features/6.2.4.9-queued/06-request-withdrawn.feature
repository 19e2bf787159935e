@branch:6.2.4.9.6
Feature: 6.2.4.9.6 The user withdraws the queued request

  @every-call
  Scenario: The device leaves the queue
    Given queueing is on
    And the device has the floor
    And the user has released PTT
    And T100 has expired
    And the server has sent Floor Idle
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the user withdraws the request
    Then the device sends Floor Release [send-floor-release]
    And T104 is not running [stop-t104]
    And T100 starts [start-t100]
    And C100 is 1 [reset-c100]
    And the device is in 'U: pending Release' [enter-pending-release]
    And nothing else changes [nothing-else]

  @every-call
  Scenario: The user withdraws a first request
    Given queueing is on
    And the device is queued
    When the user withdraws the request
    Then the device sends Floor Release [send-floor-release]

  @edition:r18
  Scenario: A grant that waits for the user is void
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    When the user withdraws the request
    Then T132 is not running [stop-t132]

  @edition:r18
  Scenario: T100 is still running from a release among several talkers
    Given the device has the floor
    And the user has released PTT
    And the server has sent Floor Taken for Alice with the device among the talkers
    And the device is queued
    And some time has passed
    When the user withdraws the request
    Then T100 starts [start-t100]

  @edition:r18 @branch:6.2.4.9.6/otherwise
  Scenario: The user only lets go of PTT
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the user releases PTT
    Then the device discards it [discard]
