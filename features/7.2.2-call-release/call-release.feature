Feature: 7.2.2 Call release
  Release 18 has the steps in 7.2.3.9.2.

  @branch:7.2.2/silence|7.2.3.9.2/silence @every-call
  Scenario: Release in silence
    Given the floor is idle
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop, table]
    And nothing else changes [nothing-else]

  @branch:7.2.2/has-no-permission|7.2.3.9.2/has-no-permission @every-call
  Scenario: Release while another talks
    Given Alice has the floor
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop, table]
    And nothing else changes [nothing-else]

  @branch:7.2.2/has-permission|7.2.3.9.2/has-permission @every-call
  Scenario: Release while talking
    Given the device has the floor
    And some time has passed
    When the call is released
    Then no timer is running [stop-timers]
    And the device sends no RTP [stop-rtp]
    And the device is in 'Start-stop' [enter-start-stop, table]
    And nothing else changes [nothing-else]

  @branch:7.2.2/pending-request|7.2.3.9.2/pending-request @every-call
  Scenario: Release while asking
    Given the device has asked for the floor
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop, table]
    And nothing else changes [nothing-else]

  @branch:7.2.2/pending-granted|7.2.3.9.2/pending-granted @every-call
  Scenario: Release while handing over
    Given the device has the floor
    And Bob has sent Floor Request with priority 255
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop, table]
    And nothing else changes [nothing-else]

  @branch:7.2.2/queued|7.2.3.9.2/queued @every-call
  Scenario: Release while queued
    Given Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop, table]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario Outline: The talker is no longer heard after a release in <state>
    Given Alice has the floor
    And <way>
    When the call is released
    Then the device renders no media [7.2.3.9.2/<state>/stop-rendering]

    Examples:
      | state             | way                                |
      | has-no-permission | some time has passed               |
      | pending-request   | the device has asked for the floor |
      | queued            | the device is queued               |
