Feature: A.3.3 A request while the floor is taken, without queueing

  @req:A.3.3/requester
  Scenario: The device asks
    Given queueing is off
    And Alice has the floor
    When the user presses PTT
    Then the device sends Floor Request
    When Alice sends RTP
    And the server sends Floor Deny
    Then the device is in 'U: has no permission'
