@branch:7.2.3.5.8
Feature: 7.2.3.5.8 Floor Queue Position Request

  Background:
    Given queueing is on
    And the device has the floor with priority 5
    And Carol is in the queue with priority 4
    And Bob is in the queue with priority 3

  @every-call @every-form
  Scenario Outline: A queued user is told its place
    Given some time has passed
    When Bob sends Floor Queue Position Request
    Then the device sends Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Queued User ID of Bob [queued-user-id]
    And it has place 2 in the queue [queue-position]
    And it has queue position 2 [count-from-1]
    And it has queue priority 3 [queue-priority]
    And it has the SSRC of Bob in the SSRC field [queued-ssrc]
    And it has the User ID of <named> [user-id]
    And the device is in 'O: has permission' [remain, table]
    And nothing else changes [nothing-else]

    @edition:r13
    Examples:
      | named |
      | Bob   |

    @edition:r18
    Examples:
      | named      |
      | the device |

  Scenario: A user who is not queued asks
    When Frank sends Floor Queue Position Request
    Then the device sends Floor Queue Position Info [not-queued]
    And it has queue position 254 [not-queued]
