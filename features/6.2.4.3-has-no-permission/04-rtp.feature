@branch:6.2.4.3.4
Feature: 6.2.4.3.4 RTP media without permission

  @every-call
  Scenario: The talker is heard
    Given the floor is idle
    And the server has sent Floor Taken for Alice
    And some time has passed
    When Alice sends RTP
    Then the device renders media [start-rendering]
    And T103 starts [start-t103]
    And the device is in 'U: has no permission' [remain]
    And nothing else changes [nothing-else]
