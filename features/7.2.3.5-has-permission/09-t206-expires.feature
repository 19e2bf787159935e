@branch:7.2.3.5.9
Feature: 7.2.3.5.9 T206 expires

  @every-call
  Scenario: The talker is warned
    Given the device has the floor
    When T206 expires
    Then the user is told "stop talking warning" [notify-stop-talking-warning]
    And T207 starts [start-t207]
    And the device is in 'O: has permission' [remain, table]
    And nothing else changes [nothing-else]
