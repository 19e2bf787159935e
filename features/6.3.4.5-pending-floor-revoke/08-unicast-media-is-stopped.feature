Feature: 6.3.4.5.8 Unicast media is stopped

  @branch:6.3.4.5.8 @every-call @every-form
  Scenario: A listener stops its media
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Carol stops unicast media
    Then Carol is sent no media [stop-media]
    And the call is in 'G: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.5.8 @every-call
  Scenario: A listener stops its media, with an Ack asked for
    Given Alice has the floor with Track Info
    And T2 has expired
    And some time has passed
    When Carol stops unicast media with acknowledgement asked
    Then Carol gets Floor Ack [send-floor-ack]
