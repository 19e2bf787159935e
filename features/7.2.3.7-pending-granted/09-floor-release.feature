@branch:7.2.3.7.9
Feature: 7.2.3.7.9 Floor Release while the grant is pending

  Background:
    Given queueing is on
    And the device has the floor
    And Bob is in the queue
    And Carol is in the queue
    And Alice has sent Floor Request with priority 255

  @every-call @every-form
  Scenario: A queued user leaves
    Given T205 has expired
    And some time has passed
    When Bob sends Floor Release
    Then the queue is Carol [remove-from-queue]
    And the device is in 'O: pending granted' [remain, table]
    And nothing else changes [nothing-else]

  Scenario: The sender's ID only starts with a queued user's
    When Frank sends Floor Release
    Then the queue is Bob then Carol [remove-from-queue]
