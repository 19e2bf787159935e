Feature: 6.3.4.3.5 T4 expires

  @branch:6.3.4.3.5 @every-call
  Scenario: Nobody has talked for long
    Given Carol has talked and released the floor
    And some time has passed
    When T4 expires
    Then the signalling plane is told of the inactivity [notify-inactivity]
    And T4 starts [start-t4]
    And the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]
