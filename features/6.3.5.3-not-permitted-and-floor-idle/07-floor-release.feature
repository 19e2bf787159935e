Feature: 6.3.5.3.7 Floor Release

  @branch:6.3.5.3.7 @every-call @every-form
  Scenario: A user releases a floor that it does not have
    Given Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Release
    Then Bob gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And Bob is in 'U: not permitted and Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.3.7 @every-call
  Scenario: A user releases a floor that it does not have, with an Ack asked for, Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Release with acknowledgement asked and Track Info
    Then Bob gets Floor Ack [send-floor-ack]
    And it has the Message Type of what it acknowledges [ack-message-type]
    And it has Source 2 [ack-source]
    And it has the Track Info [ack-track-info]
    And Bob gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]
    And nothing else changes [nothing-else]

  @branch:6.3.5.3.7
  Scenario: The last talker releases the floor again
    Given Carol has talked and released the floor
    And some time has passed
    When Carol sends Floor Release
    Then Carol gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And nothing else changes [nothing-else]

  @branch:6.3.5.3.7 @every-call
  Scenario: The originator releases a floor that it no longer has
    Given Alice has talked and released the floor
    And some time has passed
    When Alice sends Floor Release
    Then Alice gets Floor Idle [send-floor-idle]
