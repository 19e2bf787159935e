Feature: 6.3.5.4.13 Queued Floor Requests is passed on

  @branch:6.3.5.4.13
  Scenario: The result of cancelling
    Given Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol cancels the queued requests
    Then Carol gets Queued Floor Requests [pass-on]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And Carol gets no Queued Floor Requests [nothing-else]

  @branch:6.3.5.4.13
  Scenario: The notice of cancelling
    Given Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol cancels the queued requests
    Then Bob gets Queued Floor Requests [pass-on]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And Bob gets no Queued Floor Requests [nothing-else]
