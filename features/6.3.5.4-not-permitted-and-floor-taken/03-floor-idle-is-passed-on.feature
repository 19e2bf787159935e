Feature: 6.3.5.4.3 Floor Idle is passed on

  @branch:6.3.5.4.3
  Scenario: The floor falls idle
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then Bob gets Floor Idle [pass-on]
    And Bob is in 'U: not permitted and Floor Idle' [enter-not-permitted-idle]
    And Bob gets no Floor Idle [nothing-else]
