@branch:7.2.3.3.6
Feature: 7.2.3.3.6 Floor Taken in silence

  Background:
    Given the floor is idle

  @every-call @every-form
  Scenario: The device learns who has the floor
    When Alice sends Floor Taken for Bob
    Then the user is told "floor taken" [notify-floor-taken]
    And the current arbitrator is Bob [store-arbitrator]
    And T230 is not running [stop-t230]
    And T203 starts [start-t203]
    And the device is in 'O: has no permission' [enter-has-no-permission, table]
    And nothing else changes [nothing-else]

  @edition:r13
  Scenario: The header alone names the talker
    When Alice sends Floor Taken with no SSRC field
    Then the current arbitrator is Alice [store-arbitrator]
