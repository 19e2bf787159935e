Feature: 6.3.5.3.3 Floor Taken is passed on

  @branch:6.3.5.3.3
  Scenario: Another is granted the idle floor
    Given Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request
    Then Bob gets Floor Taken [pass-on]
    And Bob is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And Bob gets no Floor Taken [nothing-else]
