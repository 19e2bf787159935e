@branch:6.2.4.9.4
Feature: 6.2.4.9.4 Floor Granted while queued

  Scenario: The grant waits for the user, acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has released PTT
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Granted with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 1 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: queued' [remain]

  @every-call @every-form
  Scenario: The grant waits for the user, no acknowledgement asked
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has released PTT
    And the user has asked for the queue position
    And some time has passed
    When the server sends Floor Granted
    Then the device sends nothing [no-ack]
    And the user is told "floor granted" [notify-floor-granted]
    And T104 is not running [stop-t104]
    And T132 starts [start-t132]
    And T103 is not running [stop-t103]
    And the device talks with the audio SSRC of the grant [store-audio-ssrc]
    And the device is in 'U: queued' [remain]
    And nothing else changes [nothing-else]

  Scenario: A repeated grant gives the user no more time
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has released PTT
    And the server has sent Floor Granted
    And some time has passed
    When the server sends Floor Granted
    Then T132 goes on as it was [repeat-leaves-t132]

  @edition:r18
  Scenario: The grant has the B bit
    Given queueing is on
    And the device is queued
    When the server sends Floor Granted with the B bit
    Then the user is told "broadcast" [notify-broadcast]

  @edition:r18
  Scenario: Floor messages keep their SSRC after a grant from the queue
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And the user has pressed PTT
    When the user releases PTT
    Then the device sends Floor Release [6.2.4.5.3/send-floor-release]
    And it has the SSRC of the device in the header [6.2.4.9.4/floor-ssrc]

  @edition:r18
  Scenario: The audio SSRC of a grant from the queue goes with its talk burst
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And the user has pressed PTT
    And the user has released PTT
    And the server has sent Floor Idle
    And the device has asked for the floor
    When the server sends Floor Granted
    Then the device talks with the audio SSRC of the grant [6.2.4.9.4/store-audio-ssrc]
