@branch:7.2.3.2.5
Feature: 7.2.3.2.5 PTT pressed in 'Start-stop'

  @every-call
  Scenario: The device asks for the floor
    When the user presses PTT
    Then the device sends Floor Request [send-floor-request]
    And it has the User ID of the device [user-id]
    And it has the configured Floor Priority [configured-priority]
    And it has a Floor Indicator for the call type [indicator]
    And T230 starts [start-t230]
    And C201 is 1 [reset-c201]
    And T201 starts [start-t201]
    And the device is in 'O: pending request' [create-instance, enter-pending-request, table]
    And nothing else changes [nothing-else]

  Scenario: The request carries the priority asked for
    When the user presses PTT with priority 5
    Then the device sends Floor Request [send-floor-request]
    And it has Floor Priority 5 [priority]
