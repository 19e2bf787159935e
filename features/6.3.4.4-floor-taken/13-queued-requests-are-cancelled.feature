Feature: 6.3.4.4.13 Queued requests are cancelled

  @branch:6.3.4.4.13/empty @every-call @every-form
  Scenario: Nobody is queued
    Given Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Carol cancels the queued requests
    Then Carol gets Queued Floor Requests [send-result]
    And it is a result [result-purpose-1]
    And it has result 2 [result-code]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.13/empty
  Scenario: Nobody is queued, with Track Info
    Given Carol may cancel the requests of others
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Carol cancels the queued requests with Track Info
    Then Carol gets Queued Floor Requests [send-result]
    And it has the Track Info [result-track-info]

  @branch:6.3.4.4.13/empty
  Scenario: Nobody is queued, and a user is listed
    Given Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Carol cancels the queued requests of Bob
    Then Carol gets Queued Floor Requests [send-result]
    And it has result 2 [result-code]

  @branch:6.3.4.4.13/all @every-call @every-form
  Scenario: All requests are cancelled
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Dave is queued
    When Carol cancels the queued requests
    Then the queue is empty [cancel-requests]
    And Bob and Dave get Queued Floor Requests [send-notice]
    And it is a notice [notice-purpose-2]
    And Carol gets Queued Floor Requests [send-result]
    And it is a result [result-purpose-1]
    And it has result 0 [result-code]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.13/all
  Scenario: All requests are cancelled, with Track Info
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Dave is queued
    When Carol cancels the queued requests with Track Info
    Then Carol gets Queued Floor Requests [send-result]
    And it has the Track Info [result-track-info]

  @branch:6.3.4.4.13/listed @every-call @every-form
  Scenario: One request is cancelled
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Dave is queued
    When Carol cancels the queued requests of Bob
    Then the queue is Dave [cancel-requests]
    And Bob gets Queued Floor Requests [send-notice]
    And it is a notice [notice-purpose-2]
    And Carol gets Queued Floor Requests [send-result]
    And it is a result [result-purpose-1]
    And it has result 0 [result-code]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.13/listed
  Scenario: One request is cancelled, with Track Info
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Dave is queued
    When Carol cancels the queued requests of Bob with Track Info
    Then Carol gets Queued Floor Requests [send-result]
    And it has the Track Info [result-track-info]

  @branch:6.3.4.4.13/listed
  Scenario: None of those listed is queued
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Dave is queued
    When Carol cancels the queued requests of Bob
    Then the queue is Dave [cancel-requests]
    And Carol gets Queued Floor Requests [send-result]
    And it has result 3 [result-code]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.13/listed
  Scenario: Some of those listed are queued
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Dave is queued
    When Carol cancels the queued requests of Bob and Dave
    Then the queue is empty [cancel-requests]
    And Dave gets Queued Floor Requests [send-notice]
    And Carol gets Queued Floor Requests [send-result]
    And it has result 5 [result-code]

  @branch:6.3.4.4.13/empty
  Scenario: Nobody is queued in dual floor
    Given Carol may cancel the requests of others
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Carol cancels the queued requests
    Then the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.13/all
  Scenario: All requests are cancelled in dual floor
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    And Dave is queued
    When Carol cancels the queued requests
    Then the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.13/listed
  Scenario: A request is cancelled in dual floor
    Given the call has 4 participants
    And Carol may cancel the requests of others
    And the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    And Dave is queued
    When Carol cancels the queued requests of Dave
    Then the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]
