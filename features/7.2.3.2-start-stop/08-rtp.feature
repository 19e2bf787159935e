@branch:7.2.3.2.8
Feature: 7.2.3.2.8 RTP media in 'Start-stop'

  @every-call
  Scenario: The talker becomes the arbitrator
    When Bob sends RTP
    Then the user is told "floor taken" [notify-floor-taken]
    And the current arbitrator is Bob [store-arbitrator]
    And T230 starts [start-t230]
    And T203 starts [start-t203]
    And the device renders media [start-rendering]
    And the device is in 'O: has no permission' [create-instance, enter-has-no-permission, table]
    And nothing else changes [nothing-else]
