Feature: 6.3.4.4.14 Unicast media is stopped

  @branch:6.3.4.4.14 @every-call @every-form
  Scenario: A listener stops its media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Carol stops unicast media
    Then Carol is sent no media [stop-media]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.14 @every-call
  Scenario: A listener stops its media, with an Ack asked for
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Carol stops unicast media with acknowledgement asked
    Then Carol gets Floor Ack [send-floor-ack]
