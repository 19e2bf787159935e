Feature: A.3.2 A request while the floor is idle

  @req:A.3.2/requester
  Scenario: The device asks, talks and lets go
    Given the floor is idle
    When the user presses PTT
    Then the device sends Floor Request
    When the server sends Floor Granted
    Then the device sends RTP
    When the user releases PTT
    Then the device sends Floor Release
    When the server sends Floor Idle
    Then the device is in 'U: has no permission'
