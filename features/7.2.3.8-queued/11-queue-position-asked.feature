@branch:7.2.3.8.11
Feature: 7.2.3.8.11 The user asks for the queue position

  Background:
    Given Alice has the floor
    And the device is queued

  @every-call
  Scenario: The device asks the arbitrator
    Given some time has passed
    When the user asks for the queue position
    Then the device sends Floor Queue Position Request [send-floor-queue-position-request]
    And it has the SSRC of the device in the SSRC field or the header [ssrc]
    And it has the SSRC of the device in the header [header-ssrc]
    And it has the User ID of the device [user-id]
    And C204 is 1 [reset-c204]
    And T204 starts [start-t204]
    And the device is in 'O: queued' [remain, table]
    And nothing else changes [nothing-else]

  Scenario: A second question starts afresh
    Given the user has asked for the queue position
    And T204 has expired
    And some time has passed
    When the user asks for the queue position
    Then C204 is 1 [reset-c204]
    And T204 starts [start-t204]
