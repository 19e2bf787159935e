@edition:r18
Feature: A.4.2.4 A request that pre-empts

  @req:A.4.2.4/requester
  Scenario: The device asks
    Given Alice has the floor
    When the user presses PTT
    Then the device sends Floor Request
    When Alice sends Floor Granted for the device
    Then the device is in 'O: has permission'
    And the device sends RTP

  @req:A.4.2.4/arbitrator
  Scenario: The device talks
    Given the limit of C205 is at least 2
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority 255
    Then the device sends Floor Granted
    And it has the User ID of Bob
    And the device sends no RTP
    When T205 expires
    Then the device sends Floor Granted
    When Bob sends RTP
    Then the device is in 'O: has no permission'
