Feature: 6.3.5.5.7 Floor Request

  @branch:6.3.5.5.7 @every-call @every-form
  Scenario: The talker asks again
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Request
    Then the arbitration logic acts on it [forward-floor-request]
    And T1 goes on as it was [keep-t1]
    And Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]
