@branch:6.2.4.4.2
Feature: 6.2.4.4.2 Floor Granted while the request is pending

  Scenario: The device takes the floor, acknowledgement asked
    Given Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Granted with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 1 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: has permission' [enter-has-permission]

  @every-call @every-form
  Scenario: The device takes the floor, no acknowledgement asked
    Given Alice has the floor
    And the device has asked for the floor
    And T101 has expired
    And some time has passed
    When the server sends Floor Granted
    Then the device sends nothing [no-ack]
    And the user is told "floor granted" [notify-floor-granted]
    And T101 is not running [stop-t101]
    And T103 is not running [stop-t103]
    And the device talks with the audio SSRC of the grant [store-audio-ssrc]
    And the device is in 'U: has permission' [enter-has-permission]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: The grant has the B bit
    Given the device has asked for the floor
    When the server sends Floor Granted with the B bit
    Then the user is told "broadcast" [notify-broadcast]

  @edition:r18 @every-call @every-form
  Scenario: The grant makes a dual floor
    Given Alice has the floor
    And the device has asked for the floor
    When the server sends Floor Granted with the G bit
    Then the device overrides another talker [store-overriding]
    And the device is in 'U: has permission' [enter-has-permission]
    And nothing else changes [nothing-else]

  @edition:r18
  Scenario: A second talk burst has the SSRC of its own grant
    Given the device has the floor
    And the user has released PTT
    And the server has sent Floor Idle
    And the device has asked for the floor
    When the server sends Floor Granted
    Then the device talks with the audio SSRC of the grant [store-audio-ssrc]

  @edition:r18
  Scenario: Floor messages keep their SSRC
    Given the device has the floor
    When the user releases PTT
    Then the device sends Floor Release [6.2.4.5.3/send-floor-release]
    And it has the SSRC of the device in the header [6.2.4.4.2/floor-ssrc]

  @edition:r18 @branch:6.2.4.4.2/in-answer @every-call
  Scenario: The SDP answer grants the floor
    When the device originates the call with a grant in the answer
    Then the user is told "floor granted" [notify-floor-granted]
    And T101 is not running [stop-t101]
    And the device talks with the audio SSRC of the grant [store-audio-ssrc]
    And the device is in 'U: has permission' [enter-has-permission]
    And nothing else changes [nothing-else]

  @edition:r18 @branch:6.2.4.4.2/in-answer
  Scenario: The SDP answer names no audio SSRC
    When the device originates the call with a grant in the answer and no audio SSRC
    Then the device is in 'U: has permission' [enter-has-permission]

  @edition:r18
  Scenario: Floor messages keep their SSRC after a grant in the answer
    Given the device has originated the call with a grant in the answer
    When the user releases PTT
    Then the device sends Floor Release [6.2.4.5.3/send-floor-release]
    And it has the SSRC of the device in the header [6.2.4.4.2/in-answer/floor-ssrc]

  @edition:r18
  Scenario: The audio SSRC of a grant in the answer goes with its talk burst
    Given the device has originated the call with a grant in the answer
    And the user has released PTT
    And the server has sent Floor Idle
    And the device has asked for the floor
    When the server sends Floor Granted
    Then the device talks with the audio SSRC of the grant [6.2.4.4.2/in-answer/store-audio-ssrc]
