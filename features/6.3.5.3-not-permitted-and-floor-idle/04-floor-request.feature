Feature: 6.3.5.3.4 Floor Request

  @branch:6.3.5.3.4/broadcast @every-call @every-form
  Scenario: A listener of a broadcast asks
    Given the call type is broadcast
    And Alice has talked and released the floor
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 5 [deny-cause-5]
    And Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.3.4/broadcast
  Scenario: A listener of a broadcast asks, with Track Info
    Given the call type is broadcast
    And Alice has talked and released the floor
    And some time has passed
    When Bob sends Floor Request with Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]
    And it has the Floor Indicator of the call [deny-indicator]

  @branch:6.3.5.3.4/forward @every-call @every-form
  Scenario: A user asks
    Given Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request
    Then the arbitration logic acts on it [forward-floor-request]
    And Alice is in 'U: permitted' [forward-floor-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.3.4/forward
  Scenario: The originator of a broadcast asks
    Given the call type is broadcast
    When Alice sends Floor Request
    Then the arbitration logic acts on it [forward-floor-request]
