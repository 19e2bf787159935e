Feature: 14 A server's SDP
  A slip in any other scenario is reported here too.

  Scenario: The invitations, and the answer to the originator
    Given the server is reached by SIP
    When Alice sets up the call
    Then the server's SDP is right [4.3.3.1/media-description, 4.3.3.1/own-port]
    And the server's SDP is right [12.1.2.3/syntax]
    And the server's SDP is right [14.2.1/control-channel]
    And the server's SDP is right [14.2.2/queueing]
    And the server's SDP is right [14.2.3/priority]
    And the server's SDP is right [14.2.7/floor-ssrc]
    And the server's SDP is right [14.3.1/control-channel, 14.3.1/only-offered]
    And the server's SDP is right [14.3.2/queueing]
    And the server's SDP is right [14.3.3/priority]
    And the server's SDP is right [14.3.8/floor-ssrc]
    And the server's SDP is right [14.3.6/only-with-request]

  Scenario: An offer with no parameters
    Given the server is reached by SIP
    And Alice has negotiated neither queueing nor a priority
    When Alice sets up the call
    Then the server's SDP is right [14.3.1/only-offered]

  Scenario: An implicit request
    Given the server is reached by SIP
    When Alice sets up the call with an implicit request
    Then the server's SDP is right [14.3.1/only-offered]
    And the server's SDP is right [14.3.5/implicit-request]
    And the server's SDP is right [14.3.6/ssrc]

  Scenario: An offer that accepts a grant, and asks for none
    Given the server is reached by SIP
    When Alice sets up the call, accepting a grant in the answer
    Then the server's SDP is right [14.3.4/granted]

  Scenario: A user who may only listen calls in
    Given the server is reached by SIP
    And Dave may only listen
    When Dave calls in
    Then the server's SDP is right [14.3.3/receive-only]

  Scenario: The header of floor messages
    Given the server is reached by SIP
    When Alice sends Floor Request
    Then the server's SDP is right [4.3.3.1/floor-ssrc]
