Feature: 6.3.5.3.9 An upgrade with an implicit request

  @branch:6.3.5.3.9/emergency
  Scenario: An upgrade to emergency
    Given Carol has talked and released the floor
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then the arbitration logic acts on it [forward-implicit-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.3.9/imminent-peril
  Scenario: An upgrade to imminent peril
    Given Carol has talked and released the floor
    And some time has passed
    When Bob upgrades the call to imminent-peril with an implicit request
    Then the arbitration logic acts on it [forward-implicit-request]
    And nothing else changes [nothing-else]
