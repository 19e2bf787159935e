@edition:r18
Feature: A.4.2.1 A request while the floor is idle

  @req:A.4.2.1/requester
  Scenario: The device asks
    Given the limit of C201 is at least 2
    And the floor is idle
    When the user presses PTT
    Then the device sends Floor Request
    When T201 expires
    Then the device sends Floor Request
    When T201 runs out
    Then the device sends Floor Taken
    And the device is in 'O: has permission'
    And the device sends RTP
