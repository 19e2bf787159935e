@edition:r18 @branch:6.2.4.9.14
Feature: 6.2.4.9.14 Floor Release Multi Talker while queued

  @every-call @every-form
  Scenario: One of the talkers has let go
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Release Multi Talker for Alice
    Then the user is told "talker released" [notify-talker-released]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]
