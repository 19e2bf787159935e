@branch:7.2.3.2.2
Feature: 7.2.3.2.2 Call established, originating

  @every-call
  Scenario: The originator announces that it has the floor
    When the device originates the call
    Then the device sends Floor Granted [send-floor-granted]
    And it has a Floor Priority [priority]
    And it has the User ID of the device [user-id]
    And it has the SSRC of the device as grantee [ssrc]
    And it has a Floor Indicator for the call type [indicator]
    And the current arbitrator is the device [store-arbitrator]
    And the device is in 'O: has permission' [create-instance, enter-has-permission, table]
    And nothing else changes [nothing-else]

  Scenario: The originator of a private call has the floor too
    Given the call type is private
    When the device originates the call
    Then the device sends Floor Granted [send-floor-granted]
    And the device is in 'O: has permission' [enter-has-permission]

  Scenario Outline: The grant marks the <call> call
    Given the call type is <call>
    When the device originates the call
    Then the device sends Floor Granted [send-floor-granted]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | broadcast      |
      | system         |
      | emergency      |
      | imminent-peril |
