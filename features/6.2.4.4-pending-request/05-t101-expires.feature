@branch:6.2.4.4.5
Feature: 6.2.4.4.5 T101 expires with C101 below its limit

  @every-call
  Scenario: The request is repeated
    Given the device has asked for the floor
    When T101 expires
    Then the device sends Floor Request [send-floor-request]
    And T101 starts [start-t101]
    And C101 is 2 [increment-c101]
    And the device is in 'U: pending Request' [remain]
    And nothing else changes [nothing-else]
