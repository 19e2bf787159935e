@branch:6.2.4.4.8
Feature: 6.2.4.4.8 PTT released while the request is pending

  @every-call
  Scenario: The user gives up
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And the server has sent Floor Idle
    And the device has asked for the floor
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
    And T101 is not running [stop-t101]
    And T100 starts [start-t100]
    And C100 is 1 [reset-c100]
    And the device is in 'U: pending Release' [enter-pending-release]
    And nothing else changes [nothing-else]

  @every-call
  Scenario: The user gives up a first request
    Given the device has asked for the floor
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]

  @edition:r18
  Scenario: T100 is still running from a release among several talkers
    Given the device has the floor
    And the user has released PTT
    And the server has sent Floor Taken for Alice with the device among the talkers
    And the device has asked for the floor
    And some time has passed
    When the user releases PTT
    Then T100 starts [start-t100]
