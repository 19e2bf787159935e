@branch:6.2.4.5.3
Feature: 6.2.4.5.3 PTT released while talking

  @every-call
  Scenario: The talker lets go
    Given the device has the floor
    And some time has passed
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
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
