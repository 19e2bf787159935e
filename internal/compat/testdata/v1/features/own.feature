Feature: Our own cases

  Scenario: A user who left the queue is not granted the floor
    Given the device has the floor
    And Bob is in the queue
    And Bob has sent Floor Release
    When the user releases PTT
    Then the device sends Floor Release
    And it has the User ID of the device
    And the device is in 'O: silence'

  @req:7.2.3.6.7/candidate/enter-has-permission @req:7.2.3.6.7/candidate/stop-t201
  Scenario: The candidate's grant counts
    Given Alice has the floor
    And the device has asked for the floor
    And Alice has granted the floor to Bob
    When Bob sends Floor Granted for the device
    Then the device is in 'O: has permission'
    And timer T201 is not running

  @branch:7.2.3.4.4
  Scenario: The candidate is forgotten
    Given Alice has the floor
    And Alice has granted the floor to Bob
    When T203 expires
    Then there is no candidate arbitrator [clear-candidate]
    And the device is in 'O: silence' [enter-silence, table]

  Scenario Outline: A <call> call's request
    Given the call type is <call>
    And the floor is idle
    When the user presses PTT with priority 3
    Then the device sends Floor Request
    And it has Floor Priority 3

    Examples:
      | call      |
      | private   |
      | emergency |
