Feature: 6.3.5.3.10 Floor Idle is passed on

  @branch:6.3.5.3.10
  Scenario: Floor Idle is repeated
    Given Carol has talked and released the floor
    And some time has passed
    When T7 expires
    Then Bob gets Floor Idle [pass-on]
    And Bob is in 'U: not permitted and Floor Idle' [remain]
    And Bob gets no Floor Idle [nothing-else]
