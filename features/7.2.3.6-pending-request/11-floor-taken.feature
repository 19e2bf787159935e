@branch:7.2.3.6.11
Feature: 7.2.3.6.11 Floor Taken while my request is pending

  Background:
    Given Alice has the floor

  @every-call @every-form
  Scenario: Someone else got there first
    Given the device has asked for the floor
    And T201 has expired
    And some time has passed
    When Carol sends Floor Taken for Bob
    Then the current arbitrator is Bob [store-arbitrator]
    And C201 is 1 [reset-c201]
    And T201 starts [start-t201]
    And T203 goes on as it was [keep-t203]
    And the device is in 'O: pending request' [remain, table]
    And nothing else changes [nothing-else]

  Scenario: The candidate goes with the old arbitrator
    Given Alice has granted the floor to Bob
    And the device has asked for the floor
    When Carol sends Floor Taken
    Then there is no candidate arbitrator [clear-candidate]

  @edition:r18
  Scenario: The candidate outlasts the old arbitrator
    Given Alice has granted the floor to Bob
    And the device has asked for the floor
    When Carol sends Floor Taken
    Then the candidate arbitrator is Bob [keep-candidate]
