@branch:7.2.3.5.2
Feature: 7.2.3.5.2 Media from the user

  Scenario: The originator talks
    When the device originates the call
    Then T206 starts [start-t206]
    And the device sends RTP [start-rtp]

  # With no T206 to show it, only the media tells that this was done.
  @every-call @edition:r13-silence
  Scenario: The originator of any call talks
    When the device originates the call
    Then the device sends RTP [start-rtp]

  @every-call
  Scenario: Talking goes on
    Given the device has the floor
    When some time passes
    Then T206 goes on as it was [first-media-only]
    And the device is in 'O: has permission' [remain]
    And nothing else changes [nothing-else]

  Scenario: A second talk burst has its own time
    Given the device has the floor
    And some time has passed
    And the user has released PTT
    And the device has asked for the floor
    When Alice sends Floor Granted for the device
    Then T206 starts [start-t206]
    And the device sends RTP [start-rtp]
