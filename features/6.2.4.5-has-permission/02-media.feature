@branch:6.2.4.5.2
Feature: 6.2.4.5.2 Media from the user

  @every-call
  Scenario: The user talks
    Given the device has the floor
    When some time passes
    Then the device sends RTP [start-rtp]
    And the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]
