Feature: 6.3.4.3.7 Unicast media is stopped

  @branch:6.3.4.3.7 @every-call @every-form
  Scenario: A listener stops its media
    Given Carol has talked and released the floor
    And some time has passed
    When Carol stops unicast media
    Then Carol is sent no media [stop-media]
    And the call is in 'G: Floor Idle' [remain]
    And Carol is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.7 @every-call
  Scenario: A listener stops its media, with an Ack asked for and Track Info
    Given Carol has talked and released the floor
    And some time has passed
    When Carol stops unicast media with acknowledgement asked and Track Info
    Then Carol gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]
