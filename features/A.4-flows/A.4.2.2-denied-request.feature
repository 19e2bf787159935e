@edition:r18
Feature: A.4.2.2 A request while the floor is taken, without queueing

  Background:
    Given queueing is off

  @req:A.4.2.2/requester
  Scenario: The device asks
    Given Alice has the floor
    When the user presses PTT
    Then the device sends Floor Request
    When Alice sends RTP
    And Alice sends Floor Deny for the device
    Then the device is in 'O: has no permission'

  @req:A.4.2.2/arbitrator
  Scenario: The device talks
    Given the device has the floor
    When Bob sends Floor Request
    Then the device sends Floor Deny
    And it has the User ID of Bob
    And the device sends RTP
