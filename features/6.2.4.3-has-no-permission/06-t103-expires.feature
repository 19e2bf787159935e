@branch:6.2.4.3.6
Feature: 6.2.4.3.6 T103 expires

  @every-call
  Scenario: The talker falls silent
    Given Alice has the floor
    When T103 expires
    Then the user is told "floor idle" [notify-floor-idle]
    And the device is in 'U: has no permission' [remain]
    And nothing else changes [nothing-else]
