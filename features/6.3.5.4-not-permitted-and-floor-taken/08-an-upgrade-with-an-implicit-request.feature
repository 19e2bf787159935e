Feature: 6.3.5.4.8 An upgrade with an implicit request

  @branch:6.3.5.4.8/emergency
  Scenario: An upgrade to emergency
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then the arbitration logic acts on it [forward-implicit-request]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.8/imminent-peril
  Scenario: An upgrade to imminent peril
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob upgrades the call to imminent-peril with an implicit request
    Then the arbitration logic acts on it [forward-implicit-request]
    And nothing else changes [nothing-else]
