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
    And the user is shown the reason [show-reason]
    And the device sends Floor Release [send-floor-release]
    And the device sends no RTP [stop-rtp]
    And T100 starts [start-t100]
    And C100 is 1 [reset-c100]
    And the device is in 'U: pending Release' [enter-pending-release]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: The revoke has a Floor Indicator without the G bit
    Given the device has the floor
    When the server sends Floor Revoke
    Then the device sends Floor Release [send-floor-release]
    And it has a Floor Indicator [not-dual-floor]
    And it has no G bit [not-dual-floor]

  @edition:r18
  Scenario: The revoke has no Floor Indicator
    Given the device has the floor
    When the server sends Floor Revoke with no Floor Indicator
    Then the device sends Floor Release [send-floor-release]
    And it has no G bit [dual-floor]

  @edition:r18
  Scenario Outline: After a grant with <grant>, the release follows a revoke with <revoke>
    Given the device has asked for the floor
    And the server has sent Floor Granted with <grant>
    When the server sends Floor Revoke with <revoke>
    Then the device sends Floor Release [send-floor-release]
    And it has <bit> [<what>]

    Examples:
      | grant     | revoke    | bit       | what           |
      | the G bit | the G bit | the G bit | dual-floor     |
      | the A bit | the G bit | the G bit | dual-floor     |
      | the G bit | the A bit | no G bit  | not-dual-floor |

  @edition:r18
  Scenario: T100 is still running from a release among several talkers
    Given the device has the floor
    And the user has released PTT
    And the server has sent Floor Taken for Alice with the device among the talkers
    And the device has the floor
    And some time has passed
    When the server sends Floor Revoke
    Then T100 starts [start-t100]
