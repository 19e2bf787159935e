@branch:7.2.3.8.12
Feature: 7.2.3.8.12 T204 expires with C204 below its limit

  @every-call
  Scenario: The question is repeated
    Given Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    When T204 expires
    Then the device sends Floor Queue Position Request [send-floor-queue-position-request]
    And it has the SSRC of the device in the SSRC field or the header [ssrc]
    And it has the SSRC of the device in the header [header-ssrc]
    And it has the User ID of the device [user-id]
    And C204 is 2 [increment-c204]
    And T204 starts [start-t204]
    And the device is in 'O: queued' [remain, table]
    And nothing else changes [nothing-else]
