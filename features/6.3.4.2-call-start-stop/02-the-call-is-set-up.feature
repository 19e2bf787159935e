Feature: 6.3.4.2.2 The call is set up

  @branch:6.3.4.2.2/no-request @every-call
  Scenario: A call with no request
    When Alice sets up the call
    Then T4 starts [start-t4]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.2.2/implicit-request @every-call
  Scenario: A call with an implicit request
    When Alice sets up the call with an implicit request
    Then the arbitration logic acts on it [forward-floor-request]
    And nothing else changes [nothing-else]

  @branch:6.3.4.2.2/implicit-request @every-call
  Scenario: An implicit request takes the floor
    When Alice sets up the call with an implicit request
    Then the call is in 'G: Floor Taken' [forward-floor-request]
    And Alice is in 'U: permitted' [forward-floor-request]
    And Bob is in 'U: not permitted and Floor Taken' [forward-floor-request]

  @branch:6.3.4.2.2/granted-in-answer @every-call
  Scenario: A call with a grant in the answer
    When Alice sets up the call with an implicit request, accepting a grant in the answer
    Then the SDP answer grants the floor [grant-in-answer]
    And the talker is Alice [store-talker]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And Bob is in 'U: not permitted and Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  Scenario: An offer that accepts a grant and asks for none
    When Alice sets up the call, accepting a grant in the answer
    Then the SDP answer grants nothing [6.3.4.2.2/no-grant-unasked]
    And nobody gets Floor Granted [6.3.4.2.2/no-grant-unasked]
    And the call is in 'G: Floor Idle' [6.3.4.2.2/no-grant-unasked]
