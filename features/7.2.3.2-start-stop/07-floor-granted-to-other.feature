Feature: 7.2.3.2.7 Floor Granted to other in 'Start-stop'

  @branch:7.2.3.2.7 @every-call @every-form
  Scenario: The grantee becomes the arbitrator
    When Alice sends Floor Granted for Bob
    Then the user is told "floor taken" [notify-floor-taken]
    And the current arbitrator is Bob [store-arbitrator]
    And the candidate arbitrator is Bob [store-candidate]
    And T230 starts [start-t230]
    And T203 starts [start-t203]
    And the device is in 'O: has no permission' [create-instance, enter-has-no-permission, table]
    And nothing else changes [nothing-else]

  @branch:7.2.3.2.7/otherwise @every-form
  Scenario: A grant for the device itself
    When Alice sends Floor Granted for the device
    Then the device discards it [discard]
