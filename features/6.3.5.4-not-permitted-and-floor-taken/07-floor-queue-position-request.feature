Feature: 6.3.5.4.7 Floor Queue Position Request

  @branch:6.3.5.4.7/queued @every-call @every-form
  Scenario: A queued user asks for its position
    Given Alice has the floor with high priority
    And some time has passed
    And Bob is queued with middle priority
    When Bob sends Floor Queue Position Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it counts positions from 1 [info-head-is-1]
    And it has middle priority [info-priority]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.7/queued
  Scenario: A queued user asks for its position, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with high priority
    And some time has passed
    And Bob is queued with middle priority and Track Info
    When Bob sends Floor Queue Position Request with Track Info
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Track Info [info-track-info]
    And it has the Floor Indicator of the call [info-indicator]

  @branch:6.3.5.4.7/queued
  Scenario: A user who has been passed asks for its position
    Given Alice has the floor with high priority
    And some time has passed
    And Bob is queued with low priority
    And Carol is queued with high priority
    When Bob sends Floor Queue Position Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 2 in the queue [info-position]
    And it has low priority [info-priority]

  @branch:6.3.5.4.7/queued
  Scenario: A user who has moved up asks for its position
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    And Bob is queued
    And Carol has sent Floor Release
    When Bob sends Floor Queue Position Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]

  @branch:6.3.5.4.7/not-queued @every-call @every-form
  Scenario: A user who is not queued asks for its position
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    When Bob sends Floor Queue Position Request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it says that the user is not queued [info-position]
    And Bob is in 'U: not permitted and Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.5.4.7/not-queued
  Scenario: A user who is not queued asks for its position, with Track Info and a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    When Bob sends Floor Queue Position Request with Track Info
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Track Info [info-track-info]
    And it has the Floor Indicator of the call [info-indicator]
