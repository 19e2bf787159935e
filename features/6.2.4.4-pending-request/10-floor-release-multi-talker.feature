@edition:r18 @branch:6.2.4.4.10
Feature: 6.2.4.4.10 Floor Release Multi Talker while the request is pending

  @every-call @every-form
  Scenario: One of the talkers has let go
    Given Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Release Multi Talker for Alice
    Then the user is told "talker released" [notify-talker-released]
    And the device is in 'U: pending Request' [remain]
    And nothing else changes [nothing-else]
