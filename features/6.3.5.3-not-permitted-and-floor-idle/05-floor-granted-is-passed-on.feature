Feature: 6.3.5.3.5 Floor Granted is passed on

  @branch:6.3.5.3.5
  Scenario: The user is granted the idle floor
    Given Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request
    Then Alice gets Floor Granted [pass-on]
    And Alice is in 'U: permitted' [enter-permitted]
    And Alice gets no Floor Granted [nothing-else]
