Feature: 6.3.6.3.5 RTP media

  @branch:6.3.6.3.5 @every-call
  Scenario: The overriding talker's first media
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And some time has passed
    When Bob sends RTP
    Then T12 starts [start-t12]
    And T11 starts [start-t11]
    And Alice hears Bob [forward-media]
    And Bob hears nothing [forward-media]
    And Bob overrides [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.6.3.5
  Scenario: More of its media
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Bob sends RTP
    Then T12 goes on as it was [keep-t12]
    And T11 starts [start-t11]
