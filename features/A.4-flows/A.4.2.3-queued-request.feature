Feature: A.4.2.3 A request while the floor is taken, with queueing

  Background:
    Given queueing is on

  @req:A.4.2.3/requester
  Scenario: The device asks
    Given the limit of C201 is at least 2
    And Alice has the floor
    When the user presses PTT
    Then the device sends Floor Request
    When T201 expires
    Then the device sends Floor Request
    When Alice sends RTP
    Then C201 is 1
    When Alice sends Floor Queue Position Info for the device
    Then the device is in 'O: queued'
    When the user releases PTT
    And Alice sends RTP
    And Alice sends Floor Granted for the device
    Then T233 starts
    When Alice sends Floor Granted for the device
    And the user presses PTT
    Then the device is in 'O: has permission'
    And the device sends RTP

  # A second user waits, since the grantee does not count as queued (ruling A7).
  @req:A.4.2.3/arbitrator
  Scenario: The device talks
    Given the limit of C205 is at least 2
    And the queue holds at least 2
    And the device has the floor
    When Bob sends Floor Request
    Then the device sends Floor Queue Position Info
    When Carol sends Floor Request
    Then the device sends Floor Queue Position Info
    When the user releases PTT
    Then the device sends Floor Granted
    And it has the User ID of Bob
    When T205 expires
    Then the device sends Floor Granted
    When T205 runs out
    Then T233 starts
    When Bob sends RTP
    Then the device is in 'O: has no permission'
