@branch:6.2.4.3.5
Feature: 6.2.4.3.5 PTT pressed without permission

  @every-call
  Scenario: The device asks for the floor
    Given the floor is idle
    When the user presses PTT
    Then the device sends Floor Request [send-floor-request]
    And T101 starts [start-t101]
    And C101 is 1 [reset-c101]
    And the device is in 'U: pending Request' [enter-pending-request]
    And nothing else changes [nothing-else]

  Scenario: A second request starts afresh
    Given the device has asked for the floor
    And T101 has expired
    And the server has sent Floor Deny
    And the user has released PTT
    When the user presses PTT
    Then C101 is 1 [reset-c101]
