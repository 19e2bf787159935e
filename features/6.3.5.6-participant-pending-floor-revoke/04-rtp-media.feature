Feature: 6.3.5.6.4 RTP media

  @branch:6.3.5.6.4 @every-call
  Scenario: The revoked talker's media
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends RTP
    Then the arbitration logic acts on it [forward-rtp]
    And Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]
