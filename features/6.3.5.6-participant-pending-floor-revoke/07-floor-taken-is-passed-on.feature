Feature: 6.3.5.6.7 Floor Taken is passed on

  @branch:6.3.5.6.7
  Scenario: The floor goes to the pre-emptor
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Alice sends Floor Release
    Then Alice gets Floor Taken [pass-on]
    And T8 is not running [stop-t8]
    And Alice is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And Alice gets no Floor Taken [nothing-else]

  @branch:6.3.5.6.7
  Scenario: The grace ends, and the floor goes to the pre-emptor
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When T3 expires
    Then Alice gets Floor Taken [pass-on]
    And T8 is not running [stop-t8]
    And Alice is in 'U: not permitted and Floor Taken' [enter-not-permitted-taken]
    And Alice gets no Floor Taken [nothing-else]
