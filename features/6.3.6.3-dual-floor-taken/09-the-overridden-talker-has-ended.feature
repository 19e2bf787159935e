Feature: 6.3.6.3.9 The overridden talker has ended

  @branch:6.3.6.3.9
  Scenario: The overridden talker releases the floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then T1 goes on as it was [inherit-t1]
    And T2 goes on as it was [inherit-t2]
    And nobody overrides [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.9
  Scenario: The overridden talker's media ends
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When T1 of Alice expires
    Then T1 goes on as it was [inherit-t1]
    And T2 goes on as it was [inherit-t2]
    And nobody overrides [enter-start-stop]
