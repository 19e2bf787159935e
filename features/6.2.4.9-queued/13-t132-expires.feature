@branch:6.2.4.9.13
Feature: 6.2.4.9.13 T132 expires

  @every-call
  Scenario: The user lets the grant lapse
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has released PTT
    And the server has sent Floor Granted
    When T132 expires
    Then the device sends Floor Release [send-floor-release]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]
