@branch:7.2.3.6.5
Feature: 7.2.3.6.5 PTT released while the request is pending

  @every-call
  Scenario Outline: The user gives up in a <call> call
    Given the call type is <call>
    And Alice has the floor
    And the device has asked for the floor
    And T201 has expired
    When the user releases PTT
    Then the device sends Floor Release [send-floor-release]
    And it has the User ID of the device [user-id]
    And it has a Floor Indicator for a normal call [indicator]
    And T201 is not running [stop-t201]
    And T203 is not running [stop-t203]
    And T230 starts [start-t230]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |

  Scenario: The candidate is forgotten too
    Given Alice has the floor
    And Alice has granted the floor to Bob
    And the device has asked for the floor
    When the user releases PTT
    Then there is no candidate arbitrator [clear-candidate]
