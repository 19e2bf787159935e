Feature: 6.3.5.5.11 A request to cancel

  @branch:6.3.5.5.11/authorized @every-call @every-form
  Scenario: An authorised user cancels
    Given Alice may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice cancels the queued requests
    Then the arbitration logic acts on it [forward-cancel]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.11/not-authorized @every-call @every-form
  Scenario: A user who may not do so cancels
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice cancels the queued requests
    Then Alice gets Queued Floor Requests [send-result]
    And it is a result [result-purpose-1]
    And it has result 1 [result-code]
    And Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.5.11/not-authorized
  Scenario: A user who may not do so cancels, with Track Info
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice cancels the queued requests with Track Info
    Then Alice gets Queued Floor Requests [send-result]
    And it has the Track Info [result-track-info]
