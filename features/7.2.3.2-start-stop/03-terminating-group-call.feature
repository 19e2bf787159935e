@branch:7.2.3.2.3
Feature: 7.2.3.2.3 Group call established, terminating

  @every-call
  Scenario: The device joins in silence
    When the device joins the call
    Then T230 starts [start-t230]
    And the device is in 'O: silence' [create-instance, enter-silence, table]
    And nothing else changes [nothing-else]

  Scenario: The device joins an emergency call
    Given the call type is emergency
    When the device joins the call
    Then T230 starts [start-t230]
    And the device is in 'O: silence' [create-instance, enter-silence]
