Feature: A.3.4 A request while the floor is taken, with queueing
  The flow has the device talk as soon as it is granted the floor; the steps have it wait for its user (ruling R49).

  @req:A.3.4/requester
  Scenario: The device asks
    Given queueing is on
    And Alice has the floor
    When the user presses PTT
    Then the device sends Floor Request
    When the server sends Floor Queue Position Info
    Then the device is in 'U: queued'
    When the user releases PTT
    And Alice sends RTP
    And the server sends Floor Granted
    And the user presses PTT
    Then the device is in 'U: has permission'
    And the device sends RTP
