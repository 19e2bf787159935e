Feature: 6.3.5.4.9 Floor Granted is passed on

  @branch:6.3.5.4.9
  Scenario: The user is granted the floor from the queue
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice sends Floor Release
    Then Bob gets Floor Granted [pass-on]
    And Bob is in 'U: permitted' [enter-permitted]
    And Bob gets no Floor Granted [nothing-else]
