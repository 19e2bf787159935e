@branch:7.2.3.6.6
Feature: 7.2.3.6.6 T201 expires with C201 at its limit

  @every-call
  Scenario: Nobody answers, so the device takes the floor
    Given Alice has the floor
    And the device has asked for the floor
    And C201 has reached its limit
    When T201 expires
    Then the device sends Floor Taken [send-floor-taken]
    And it has the SSRC of the device as grantee [ssrc]
    And it has the SSRC of the device in the SSRC field [ssrc-in-field]
    And it has the SSRC of the device in the header [ssrc-in-field]
    And it has the User ID of the device [user-id]
    And it has a Floor Indicator for the call type [indicator]
    And the current arbitrator is the device [store-arbitrator]
    And T203 is not running [stop-t203]
    And T230 is not running [stop-t230]
    And the device is in 'O: has permission' [enter-has-permission, table]
    And nothing else changes [nothing-else]

  Scenario: The limit follows the configuration
    Given the device has the second set of values
    And the device has asked for the floor
    And C201 has reached its limit
    When T201 expires
    Then the device sends Floor Taken [send-floor-taken]

  Scenario: The candidate is forgotten
    Given Alice has the floor
    And Alice has granted the floor to Bob
    And the device has asked for the floor
    And C201 has reached its limit
    When T201 expires
    Then there is no candidate arbitrator [clear-candidate]

  Scenario Outline: The message marks the <call> call
    Given the call type is <call>
    And the device has asked for the floor
    And C201 has reached its limit
    When T201 expires
    Then the device sends Floor Taken [send-floor-taken]
    And it has a Floor Indicator for the call type [indicator]

    Examples:
      | call           |
      | broadcast      |
      | system         |
      | emergency      |
      | imminent-peril |
