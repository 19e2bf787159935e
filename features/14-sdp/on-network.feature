Feature: 14 A client's SDP
  A slip in any other scenario is reported here too.

  Scenario: The offer
    Given the device is reached by SIP
    When the device originates the call
    Then the device's SDP is right [4.3.3.1/media-description, 4.3.3.1/own-port]
    And the device's SDP is right [12.1.2.3/syntax]
    And the device's SDP is right [14.2.1/control-channel]
    And the device's SDP is right [14.2.2/queueing]
    And the device's SDP is right [14.2.3/priority]
    And the device's SDP is right [14.2.7/floor-ssrc]

  Scenario: An offer with an implicit request
    Given the device is reached by SIP
    When the device originates the call with an implicit request
    Then the device's SDP is right [4.3.3.1/media-description, 4.3.3.1/own-port]
    And the device's SDP is right [12.1.2.3/syntax]
    And the device's SDP is right [14.2.1/control-channel]
    And the device's SDP is right [14.2.2/queueing]
    And the device's SDP is right [14.2.3/priority]
    And the device's SDP is right [14.2.7/floor-ssrc]

  Scenario: The answer
    Given the device is reached by SIP
    When the device joins the call
    Then the device's SDP is right [4.3.3.1/media-description, 4.3.3.1/own-port]
    And the device's SDP is right [12.1.2.3/syntax]
    And the device's SDP is right [14.3.1/control-channel, 14.3.1/only-offered]
    And the device's SDP is right [14.3.2/queueing]
    And the device's SDP is right [14.3.3/priority]
    And the device's SDP is right [14.3.8/floor-ssrc]

  Scenario: A subsequent offer
    Given the device is reached by SIP
    And the device has joined the call
    When the call is upgraded to emergency
    Then the device's SDP is right [14.5/no-granted]

  Scenario: The header of floor messages
    Given the device is reached by SIP
    And the device has joined the call
    When the user presses PTT
    Then the device's SDP is right [4.3.3.1/floor-ssrc]
