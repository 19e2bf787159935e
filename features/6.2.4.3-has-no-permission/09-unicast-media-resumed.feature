@edition:r18 @branch:6.2.4.3.9
Feature: 6.2.4.3.9 The user resumes unicast media

  @every-call
  Scenario: The device asks the server
    Given Alice has the floor
    And the user has stopped unicast media
    And some time has passed
    When the user resumes unicast media
    Then the device sends Unicast Media Flow Control [send-unicast-media-flow-control]
    And it resumes the media [flow-indicator]
    And it resumes the media with its first bit [resume-bit]
    And it has the SSRC of the device in the header [header-ssrc]
    And the device is in 'U: has no permission' [remain]
    And nothing else changes [nothing-else]
