Feature: 6.3.4.5.9 Unicast media is resumed

  @branch:6.3.4.5.9 @every-call @every-form
  Scenario: A listener resumes its media
    Given Carol has stopped unicast media
    And Alice has the floor
    And T2 has expired
    And some time has passed
    When Carol resumes unicast media
    Then Carol is sent media [resume-media]
    And the call is in 'G: pending Floor Revoke' [remain]
    And Carol is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.9 @every-call
  Scenario: A listener resumes its media, with an Ack asked for and Track Info
    Given Carol has stopped unicast media
    And Alice has the floor with Track Info
    And T2 has expired
    And some time has passed
    When Carol resumes unicast media with acknowledgement asked and Track Info
    Then Carol gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And nothing else changes [nothing-else]
