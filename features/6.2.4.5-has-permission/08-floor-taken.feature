@edition:r18
Feature: 6.2.4.5.8 Floor Taken while talking

  Background:
    Given the device has the floor
    And some time has passed

  @branch:6.2.4.5.8/dual-floor @every-call @every-form
  Scenario: Another talker overrides the device
    When the server sends Floor Taken for Alice with the G bit
    Then the user is told "overridden" [notify-overridden]
    And the device is overridden [store-overridden]
    And the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]

  @branch:6.2.4.5.8/multi-talker @every-call @every-form
  Scenario: One more talks in a multi-talker group
    When the server sends Floor Taken for Alice with the device among the talkers
    Then the user is told "floor taken" [notify-floor-taken]
    And T103 starts [start-t103]
    And the user is told "multi talker" [notify-multi-talker]
    And the device is in 'U: has permission' [remain]
    And nothing else changes [nothing-else]

  @branch:6.2.4.5.8/multi-talker
  Scenario: A talker is announced again
    Given the server has sent Floor Taken for Alice with the device among the talkers
    And some time has passed
    When the server sends Floor Taken for Alice with the device among the talkers
    Then T103 starts [start-t103]

  @branch:6.2.4.5.8/otherwise @every-form
  Scenario: Floor Taken has neither the G bit nor the I bit
    When the server sends Floor Taken for Alice with acknowledgement asked
    Then the device discards it [discard]
