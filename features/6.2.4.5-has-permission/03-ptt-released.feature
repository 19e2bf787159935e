@branch:6.2.4.5.3
Feature: 6.2.4.5.3 PTT released while talking

  @every-call
  Scenario: The talker lets go
    Given the device has the floor
    And some time has passed
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
    And it has no G bit [dual-floor]
    And the device sends no RTP [stop-rtp]
    And T100 starts [start-t100]
    And C100 is 1 [reset-c100]
    And the device is in 'U: pending Release' [enter-pending-release]
    And nothing else changes [nothing-else]

  Scenario: A second release starts afresh
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And the server has sent Floor Idle
    And the device has the floor
    When the user releases PTT
    Then C100 is 1 [reset-c100]

  @edition:r18 @every-call
  Scenario: The overriding talker lets go
    Given the device has asked for the floor
    And the server has sent Floor Granted with the G bit
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
    And it has the G bit [dual-floor]
    And the device overrides no other talker [clear-overriding]

  @edition:r18 @every-call
  Scenario: The overridden talker lets go
    Given the device has the floor
    And the server has sent Floor Taken for Alice with the G bit
    When the user releases PTT
    Then the device is not overridden [clear-overridden]

  @edition:r18
  Scenario: The G bit goes with its talk burst
    Given the device has asked for the floor
    And the server has sent Floor Granted with the G bit
    And the user has released PTT
    And the server has sent Floor Idle
    And the device has the floor
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
    And it has no G bit [dual-floor]

  @edition:r18
  Scenario: T100 is still running from a release among several talkers
    Given the device has the floor
    And the user has released PTT
    And the server has sent Floor Taken for Alice with the device among the talkers
    And the device has the floor
    And some time has passed
    When the user releases PTT
    Then T100 starts [start-t100]
