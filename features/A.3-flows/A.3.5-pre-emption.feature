Feature: A.3.5 A request that pre-empts

  @req:A.3.5/requester
  Scenario: The device asks
    Given Alice has the floor
    And the device has asked for the floor with the lowest priority that pre-empts
    And Alice has sent RTP
    When the server sends Floor Granted
    Then the device is in 'U: has permission'
    And the device sends RTP

  @req:A.3.5/talker
  Scenario: The device talks
    Given the device has the floor
    When the server sends Floor Revoke
    Then the device sends Floor Release
    And the device sends no RTP
    When the server sends Floor Taken for Alice
    And Alice sends RTP
    Then the device renders media
    And the device is in 'U: has no permission'
