Feature: 7.2.3.4.2 PTT pressed while another has the floor

  @branch:7.2.3.4.2
  Rule: the user may ask

    @every-call
    Scenario: The device asks for the floor
      Given Alice has the floor
      And some time has passed
      When the user presses PTT
      Then the device sends Floor Request [send-floor-request]
      And it has the User ID of the device [user-id]
      And it has the configured Floor Priority [configured-priority]
      And it has a Floor Indicator for the call type [indicator]
      And C201 is 1 [reset-c201]
      And T201 starts [start-t201]
      And the device is in 'O: pending request' [enter-pending-request, table]
      And nothing else changes [nothing-else]

    Scenario: A second request starts afresh
      Given Alice has the floor
      And the device has asked for the floor
      And T201 has expired
      And Alice has sent Floor Deny for the device
      And the user has released PTT
      When the user presses PTT with priority 5
      Then the device sends Floor Request [send-floor-request]
      And it has Floor Priority 5 [priority]
      And C201 is 1 [reset-c201]

    Scenario: The user asks for more than is allowed
      Given Alice has the floor
      When the user presses PTT with too high a priority
      Then the device sends Floor Request [send-floor-request]
      And it has a Floor Priority that the user is allowed [priority-limit]

    Scenario Outline: The request marks the <call> call
      Given the call type is <call>
      And Alice has the floor
      When the user presses PTT
      Then the device sends Floor Request [send-floor-request]
      And it has a Floor Indicator for the call type [indicator]

      Examples:
        | call           |
        | system         |
        | emergency      |
        | imminent-peril |

  @branch:7.2.3.4.2/otherwise
  Rule: the user listens to a broadcast

    Scenario: The request is denied locally
      Given the call type is broadcast
      And Alice has the floor
      When the user presses PTT
      Then the device discards it [discard]
