Feature: 6.3.6.4.2 Call release

  @branch:6.3.6.4.2
  Scenario: The call is released in dual floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When the call is released
    Then Bob is no longer heard [stop-forwarding]
    And no timer is running [stop-timers]
    And nothing else changes [nothing-else]
