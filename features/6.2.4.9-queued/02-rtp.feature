@branch:6.2.4.9.2
Feature: 6.2.4.9.2 RTP media while queued

  @every-call
  Scenario: The talker is heard
    Given queueing is on
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When Alice sends RTP
    Then the device renders media [start-rendering]
    And T103 starts [start-t103]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]

  Scenario: The talker goes on
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And some time has passed
    When Alice sends RTP
    Then T103 starts [start-t103]
