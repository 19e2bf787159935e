@branch:7.2.3.7.10
Feature: 7.2.3.7.10 Floor Request while the grant is pending

  Background:
    Given the device has the floor
    And Bob has sent Floor Request with priority 255

  @every-call @every-form
  Scenario: The request is denied, however high
    Given T205 has expired
    And some time has passed
    When Carol sends Floor Request with priority 255
    Then the device sends Floor Deny [send-floor-deny]
    And it has Reject Cause 1 [cause]
    And it has a reject phrase [phrase]
    And it has the User ID of Carol [user-id]
    And the device is in 'O: pending granted' [remain, table]
    And nothing else changes [nothing-else]

  Scenario: The grantee asks again
    When Bob sends Floor Request with priority 255
    Then the device sends Floor Deny [deny-grantee]

  @every-form
  Scenario: A request of the lowest priority is denied too
    When Carol sends Floor Request
    Then the device sends Floor Deny [send-floor-deny]
