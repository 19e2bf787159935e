Feature: 6.3.5.5.12 Queued Floor Requests is passed on

  @branch:6.3.5.5.12
  Scenario: The result of cancelling
    Given Alice may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Alice cancels the queued requests
    Then Alice gets Queued Floor Requests [pass-on]
    And Alice is in 'U: permitted' [remain]
    And Alice gets no Queued Floor Requests [nothing-else]
