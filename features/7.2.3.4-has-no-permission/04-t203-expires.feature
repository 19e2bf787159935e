@branch:7.2.3.4.4
Feature: 7.2.3.4.4 T203 expires

  @every-call
  Scenario Outline: The talker of a <call> call falls silent
    Given the call type is <call>
    And Alice has the floor
    When T203 expires
    Then the user is told "floor idle" [notify-floor-idle]
    And the device renders no media [stop-rendering]
    And T230 starts [start-t230]
    And there is no current arbitrator [clear-arbitrator]
    And the device is in 'O: silence' [enter-silence, table]
    And nothing else changes [nothing-else]

    Examples:
      | call    |
      | group   |
      | private |

  Scenario: The grantee never talks
    Given Alice has the floor
    And Alice has granted the floor to Bob
    When T203 expires
    Then there is no candidate arbitrator [clear-candidate]
