@branch:7.2.3.2.6
Feature: 7.2.3.2.6 Floor Taken in 'Start-stop'

  @every-call @every-form
  Scenario: The device learns who has the floor
    When Alice sends Floor Taken for Bob
    Then the user is told "floor taken" [notify-floor-taken]
    And the current arbitrator is Bob [store-arbitrator]
    And T230 starts [start-t230]
    And T203 starts [start-t203]
    And the device is in 'O: has no permission' [create-instance, enter-has-no-permission, table]
    And nothing else changes [nothing-else]
