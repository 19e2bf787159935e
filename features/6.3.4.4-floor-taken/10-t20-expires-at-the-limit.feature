Feature: 6.3.4.4.10 T20 expires at the limit

  @branch:6.3.4.4.10 @every-call
  Scenario: No more repeats
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    And C20 has reached its limit
    When T20 expires
    Then nobody gets Floor Granted [no-floor-granted]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.10
  Scenario: No more repeats, with somebody queued
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    And Bob is queued
    And C20 has reached its limit
    When T20 expires
    Then the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]
