Feature: 6.3.5.3.6 Floor Deny is passed on

  @branch:6.3.5.3.6
  Scenario: The user is denied the idle floor
    Given Bob may only listen
    And Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [pass-on]
    And Bob is in 'U: not permitted and Floor Idle' [remain]
    And Bob gets no Floor Deny [nothing-else]
