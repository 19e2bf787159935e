Feature: 6.3.4.4.14 Unicast media is stopped

  @branch:6.3.4.4.14 @every-call @every-form
  Scenario: A listener stops its media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol stops unicast media
    Then Carol is sent no media [stop-media]
    And the call is in 'G: Floor Taken' [remain]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.14 @every-call
  Scenario: A listener stops its media, with an Ack asked for and Track Info
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Carol stops unicast media with acknowledgement asked and Track Info
    Then Carol gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.14
  Scenario: Alice stops its media in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice stops unicast media with acknowledgement asked
    Then Alice gets Floor Ack [send-floor-ack]
    And Alice is in 'U: permitted' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.14
  Scenario: Bob stops its media in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    When Bob stops unicast media with acknowledgement asked
    Then Bob gets Floor Ack [send-floor-ack]
    And Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  Scenario: The media stays stopped in the next burst
    Given Alice has the floor
    And Bob has stopped unicast media
    And Alice has sent Floor Release
    And Carol has the floor
    When Carol sends RTP
    Then Bob hears nothing [6.3.4.4.14/stop-media]
