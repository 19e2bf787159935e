@edition:r18 @branch:6.2.4.3.8
Feature: 6.2.4.3.8 The user stops unicast media

  @every-call
  Scenario: The device asks the server
    Given Alice has the floor
    And some time has passed
    When the user stops unicast media
    Then the device sends Unicast Media Flow Control [send-unicast-media-flow-control]
    And it stops the media [flow-indicator]
    And it has the SSRC of the device in the header [header-ssrc]
    And the device is in 'U: has no permission' [remain]
    And nothing else changes [nothing-else]
