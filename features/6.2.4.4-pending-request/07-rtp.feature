@branch:6.2.4.4.7
Feature: 6.2.4.4.7 RTP media while the request is pending

  @every-call
  Scenario: The talker is heard
    Given the floor is idle
    And the server has sent Floor Taken for Alice
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When Alice sends RTP
    Then the device renders media [start-rendering]
    And T103 starts [start-t103]
    And the device is in 'U: pending Request' [remain]
    And nothing else changes [nothing-else]
