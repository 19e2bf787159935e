Feature: 6.3.4.5.8 Unicast media is stopped

  @branch:6.3.4.5.8 @every-call @every-form
  Scenario: A listener stops its media
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Carol stops unicast media
    Then Carol is sent no media [stop-media]
    And the call is in 'G: pending Floor Revoke' [remain]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.8 @every-call
  Scenario: A listener stops its media, with an Ack asked for and Track Info
    Given Alice has the floor with Track Info
    And T2 has expired
    And some time has passed
    When Carol stops unicast media with acknowledgement asked and Track Info
    Then Carol gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.8
  Scenario: Alice stops its media in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice stops unicast media with acknowledgement asked
    Then Alice gets Floor Ack [send-floor-ack]
    And Alice is in 'U: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]
