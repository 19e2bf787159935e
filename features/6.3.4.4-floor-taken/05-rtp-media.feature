Feature: 6.3.4.4.5 RTP media

  @branch:6.3.4.4.5 @every-call
  Scenario: The first media of a burst
    Given Alice has the floor
    And some time has passed
    When Alice sends RTP
    Then T2 starts [start-t2]
    And T1 starts [start-t1]
    And the others hear Alice [forward-media]
    And Alice hears nothing [forward-media]
    And the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.5
  Scenario: More media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends RTP
    Then T2 goes on as it was [keep-t2]
    And T1 starts [start-t1]
    And the others hear Alice [forward-media]
    And Alice hears nothing [forward-media]

  @branch:6.3.4.4.5
  Scenario: Media after a grant from the queue
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    When Alice sends RTP
    Then T20 is not running [stop-t20]
    And the others hear Alice [forward-media]
    And Alice hears nothing [forward-media]

  @branch:6.3.4.4.5
  Scenario: Media of one of two talkers
    Given the group allows 2 talkers
    And Bob has the floor
    And Bob has sent RTP
    And some time has passed
    And Alice has the floor
    And some time has passed
    When Alice sends RTP
    Then T2 of Alice starts [start-t2]
    And T1 of Alice starts [start-t1]
    And Carol hears Alice [forward-media]
    And Alice hears nothing [forward-media]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.5
  Scenario: Media to a listener that has stopped it, and to one that has not
    Given Bob has stopped unicast media
    And Alice has the floor
    And some time has passed
    When Alice sends RTP
    Then Carol hears Alice [forward-media]
    And Alice hears nothing [forward-media]

  Scenario: The talker's second burst
    Given Alice has the floor
    And Alice has talked for half of T2
    And Alice has sent Floor Release
    And Alice has the floor
    When Alice sends RTP
    Then T2 starts [6.3.4.4.5/t2-of-each-burst]
