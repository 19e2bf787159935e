@branch:6.2.4.6.2
Feature: 6.2.4.6.2 T100 expires with C100 below its limit

  @every-call
  Scenario: The release is repeated
    Given the device has the floor
    And the user has released PTT
    When T100 expires
    Then the device sends Floor Release [send-floor-release]
    And T100 starts [start-t100]
    And C100 is 2 [increment-c100]
    And the device is in 'U: pending Release' [remain]
    And nothing else changes [nothing-else]

  Scenario: The release after a revoke is repeated
    Given the device has the floor
    And the server has sent Floor Revoke
    When T100 expires
    Then the device sends Floor Release [send-floor-release]
    And C100 is 2 [increment-c100]
