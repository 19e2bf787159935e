Feature: 7.2.3.1 Rulings that hold in every state

  @req:7.2.3.1/stale-timer
  Scenario: T203 expires while the device has the floor
    # Accepting a grant from the queue leaves T203 running.
    Given Alice has the floor
    And the device is queued
    And the user has released PTT
    And Alice has granted the floor to the device
    And some time has passed
    And the user has pressed PTT
    When T203 expires
    Then the device discards it

  @edition:r13 @req:7.2.3.1/stale-timer
  Scenario: T203 expires in silence
    Given Alice has the floor
    And the device has asked for the floor
    And the user has released PTT
    When T203 expires
    Then the device discards it

  @edition:r18 @req:7.2.3.1/stale-timer
  Scenario: T203 expires in the silence after an unanswered question
    Given Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And T204 has run out
    When T203 expires
    Then the device discards it

  @edition:r18 @req:7.2.3.1/t203-while-asking
  Scenario: T203 expires while the request is pending
    Given Alice has the floor
    And T203 is about to expire
    And the device has asked for the floor
    When T203 expires
    Then the device discards it

  @edition:r18 @req:7.2.3.1/t230-goes-on
  Scenario Outline: T230 goes on after <input>
    Given the call type is private
    And the floor is idle
    And some time has passed
    When Alice sends <input>
    Then T230 goes on as it was

    Examples:
      | input                     |
      | Floor Release             |
      | Floor Deny for the device |

  @req:7.2.3.1/other-acts
  Scenario: PTT is released after a denial
    Given the device has asked for the floor
    And Alice has sent Floor Deny for the device
    And some time has passed
    When the user releases PTT
    Then the device discards it

  @req:7.2.3.1/other-acts
  Scenario: PTT is released after pre-emption
    Given the device has the floor with priority 5
    And Bob has sent Floor Request with priority 255
    When the user releases PTT
    Then the device discards it

  @req:7.2.3.1/rtp-needs-permission
  Scenario: No RTP without permission
    Given the floor is idle
    When the user presses PTT
    Then the device sends no RTP
    When Alice sends Floor Deny for the device
    Then the device sends no RTP

  @req:7.2.3.1/rtp-needs-permission
  Scenario: No RTP before the user accepts a grant
    Given Alice has the floor
    And the device is queued
    And the user has released PTT
    When Alice sends Floor Granted for the device
    Then the device sends no RTP

  @req:7.2.3.1/own-packets
  Scenario: The device's own request comes back late
    Given the device has the floor with priority 5
    When the device's own Floor Request comes back
    Then the device discards it

  @req:7.2.3.1/own-packets
  Scenario: The device's own media comes back late
    Given the device has the floor
    And the user has released PTT
    When the device's own RTP comes back
    Then the device discards it

  @req:7.2.3.1/free-coding
  Scenario Outline: A request with <form>
    Given the device has the floor with priority 5
    When Bob sends Floor Request with priority 6 and <form>
    Then the device sends Floor Granted
    And it has the User ID of Bob

    Examples:
      | form                      |
      | its fields reversed       |
      | unknown fields            |
      | another message before it |

  @edition:r13 @req:7.2.3.1/free-coding
  Scenario Outline: A grant with <form>
    Given the floor is idle
    When Alice sends Floor Granted for Bob with <form>
    Then the current arbitrator is Bob

    Examples:
      | form                      |
      | its fields reversed       |
      | unknown fields            |
      | another message before it |

  @edition:r18 @req:7.2.3.1/free-coding
  Scenario Outline: A grant with <form>
    Given the floor is idle
    When Alice sends Floor Granted for Bob with <form>
    Then the candidate arbitrator is Bob

    Examples:
      | form                      |
      | its fields reversed       |
      | unknown fields            |
      | another message before it |
