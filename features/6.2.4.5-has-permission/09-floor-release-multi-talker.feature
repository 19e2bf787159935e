@edition:r18 @branch:6.2.4.5.9
Feature: 6.2.4.5.9 Floor Release Multi Talker while talking

  @every-call @every-form
  Scenario: One of the talkers has let go
    Given the device has the floor
    And some time has passed
    When the server sends Floor Release Multi Talker for Alice
    Then the user is told "talker released" [notify-talker-released]
    And the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]
