@edition:r18
Feature: 6.2.4.5.6 RTP media while talking

  @branch:6.2.4.5.6/overridden @every-call
  Scenario: The overriding talker is heard
    Given the device has the floor
    And the server has sent Floor Taken for Alice with the G bit
    And some time has passed
    When Alice sends RTP
    Then the device renders media [start-rendering]
    And the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]

  @branch:6.2.4.5.6 @every-call
  Scenario: Another user's media does not end the talk burst
    Given the device has the floor
    And some time has passed
    When Alice sends RTP
    Then the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]

  @branch:6.2.4.5.6
  Scenario: The overridden talker's media does not end the dual floor
    Given the device has asked for the floor
    And the server has sent Floor Granted with the G bit
    When Alice sends RTP
    Then the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]
