Feature: 7.2.3.3.5 Floor Request in silence

  @branch:7.2.3.3.5
  Rule: the call is private

    Background:
      Given the call type is private

    @every-call @every-form
    Scenario: The other side is granted the floor
      Given the floor is idle
      And some time has passed
      When Alice sends Floor Request with priority 3
      Then the device sends Floor Granted [send-floor-granted]
      And it has the User ID of Alice [user-id]
      And it has the SSRC of Alice in the SSRC field or the header [ssrc]
      And it has the SSRC of Alice in the SSRC field [ssrc-in-field]
      And it has the SSRC of the device in the header [ssrc-in-field]
      And it has the configured Duration [duration]
      And it has Floor Priority 3 [priority]
      And the current arbitrator is Alice [store-arbitrator]
      And C205 is 1 [reset-c205]
      And T230 is not running [stop-t230]
      And T205 starts [start-t205]
      And the device is in 'O: pending granted' [enter-pending-granted, table]
      And nothing else changes [nothing-else]

    Scenario: A second grant starts afresh
      Given the floor is idle
      And Alice has sent Floor Request
      And T205 has expired
      And Alice has sent RTP
      And Alice has sent Floor Release
      When Alice sends Floor Request with no priority
      Then the device sends Floor Granted [send-floor-granted]
      And it has Floor Priority 0 [priority]
      And C205 is 1 [reset-c205]

    Scenario: The duration follows the configuration
      Given the device has the second set of values
      And the floor is idle
      When Alice sends Floor Request
      Then the device sends Floor Granted [send-floor-granted]
      And it has the configured Duration [duration]

  @branch:7.2.3.3.5/otherwise
  Rule: the call is a group call

    @every-form
    Scenario: Nobody arbitrates in silence
      Given the floor is idle
      When Alice sends Floor Request
      Then the device discards it [discard]
