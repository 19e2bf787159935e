@branch:6.2.4.5.4
Feature: 6.2.4.5.4 Floor Revoke while talking

  @every-call @every-form
  Scenario: The floor is taken away
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And the server has sent Floor Idle
    And the device has the floor
    And some time has passed
    When the server sends Floor Revoke
    Then the user is told "floor revoked" [notify-floor-revoked]
    And the device sends Floor Release [send-floor-release]
    And the device sends no RTP [stop-rtp]
    And T100 starts [start-t100]
    And C100 is 1 [reset-c100]
    And the device is in 'U: pending Release' [enter-pending-release]
    And nothing else changes [nothing-else]
