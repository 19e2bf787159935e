Feature: 6.3.5.7.2 Media without permission

  @branch:6.3.5.7.2/entry @every-call
  Scenario: A listener has sent media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends RTP
    Then T8 starts [start-t8]
    And Bob gets no Floor Granted [nothing-else]

  @branch:6.3.5.7.2/entry
  Scenario: A listener who has sent media stays marked
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends RTP
    Then Bob is in 'U: not permitted but sends media' [nothing-else]

  @branch:6.3.5.7.2/entry
  Scenario: The last talker who has sent media stays marked
    Given Carol has talked and released the floor
    And some time has passed
    When Carol sends RTP
    Then Carol is in 'U: not permitted but sends media' [nothing-else]

  @branch:6.3.5.7.2/entry
  Scenario: The last talker has sent media
    Given Carol has talked and released the floor
    And some time has passed
    When Carol sends RTP
    Then T8 starts [start-t8]

  @branch:6.3.5.7.2/media @every-call
  Scenario: More media while another talks
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And some time has passed
    When Bob sends RTP
    Then nobody hears it [discard-media]
    And Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.7.2/media
  Scenario: More media while the floor is idle
    Given Bob has talked and released the floor
    And Bob has sent RTP
    And some time has passed
    When Bob sends RTP
    Then nobody hears it [discard-media]
    And Bob is in 'U: not permitted but sends media' [remain]
    And nothing else changes [nothing-else]
