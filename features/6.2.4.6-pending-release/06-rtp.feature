@branch:6.2.4.6.6
Feature: 6.2.4.6.6 RTP media while the release is pending

  @every-call
  Scenario: Another user is heard
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed
    When Alice sends RTP
    Then the device renders media [start-rendering]
    And T103 starts [start-t103]
    And T100 is not running [stop-t100]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And the device is in 'U: pending Release' [remain]
    And nothing else changes [nothing-else]

  Scenario: The talker goes on
    Given Alice has the floor
    And the device has asked for the floor
    And the user has released PTT
    And some time has passed
    When Alice sends RTP
    Then T103 starts [start-t103]
