@edition:r18
Feature: 6.2.4.6.9 Floor Release Multi Talker while the release is pending

  Background:
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed

  @branch:6.2.4.6.9/own @every-call @every-form
  Scenario: The release is the device's own
    When the server sends Floor Release Multi Talker for the device
    Then the user is told "talker released" [notify-talker-released]
    And the device is in 'U: has no permission' [enter-has-no-permission]
    And nothing else changes [nothing-else]

  @branch:6.2.4.6.9/other @every-call @every-form
  Scenario: The release is another talker's
    When the server sends Floor Release Multi Talker for Erin
    Then the user is told "talker released" [notify-talker-released]
    And the device is in 'U: pending Release' [remain]
    And nothing else changes [nothing-else]

  @branch:6.2.4.6.9/other
  Scenario: The other talker's ID is the start of the device's
    When the server sends Floor Release Multi Talker for Grace
    Then the device is in 'U: pending Release' [remain]
