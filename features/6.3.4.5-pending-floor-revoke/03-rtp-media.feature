Feature: 6.3.4.5.3 RTP media

  @branch:6.3.4.5.3 @every-call
  Scenario: Media during the grace
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends RTP
    Then the others hear Alice [forward-media]
    And Alice hears nothing [forward-media]
    And the call is in 'G: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.3
  Scenario: Media during a grace that is longer than T1
    Given the server has the second set of values
    And Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice sends RTP
    Then T1 starts [start-t1]

  @branch:6.3.4.5.3
  Scenario: More media during that grace
    Given the server has the second set of values
    And Alice has the floor
    And T2 has expired
    And some time has passed
    And Alice has sent RTP
    And some time has passed
    When Alice sends RTP
    Then T1 starts [start-t1]
