Feature: 6.3.5.4.12 A request to cancel

  @branch:6.3.5.4.12/authorized @every-call @every-form
  Scenario: An authorised user cancels
    Given Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol cancels the queued requests
    Then the arbitration logic acts on it [forward-cancel]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.12/not-authorized @every-call @every-form
  Scenario: A user who may not do so cancels
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol cancels the queued requests
    Then Carol gets Queued Floor Requests [send-result]
    And it is a result [result-purpose-1]
    And it has result 1 [result-code]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.12/not-authorized
  Scenario: A user who may not do so cancels, with Track Info
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol cancels the queued requests with Track Info
    Then Carol gets Queued Floor Requests [send-result]
    And it has the Track Info [result-track-info]
