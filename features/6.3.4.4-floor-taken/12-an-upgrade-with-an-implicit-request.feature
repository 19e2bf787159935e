Feature: 6.3.4.4.12 An upgrade with an implicit request

  @branch:6.3.4.4.12
  Scenario: An upgrade pre-empts
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then Alice gets Floor Revoke [set-cause-4]
    And it has Reject Cause 4 [set-cause-4]
    And the call is in 'G: pending Floor Revoke' [enter-pending-revoke]
    And the queue is Bob [enqueue-first]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]
    And it counts positions from 1 [info-head-is-1]
    And it has a priority that the user may have [info-priority]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.12
  Scenario: An upgrade pre-empts, with its Floor Indicator
    Given Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has the Floor Indicator of the call [info-indicator]

  @branch:6.3.4.4.12
  Scenario: An upgrade pre-empts, and T1 is shorter than the grace
    Given the server has the second set of values
    And Alice has the floor
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then T1 is not running [stop-t1]

  @branch:6.3.4.4.12
  Scenario: An upgrade pre-empts while a grant is repeated
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then T20 is not running [stop-t20]

  @branch:6.3.4.4.12
  Scenario: An upgrade pre-empts past one that is queued
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    When Bob upgrades the call to emergency with an implicit request
    Then the queue is Bob then Carol [enqueue-first]
    And Bob gets Floor Queue Position Info [send-floor-queue-position-info]
    And it has place 1 in the queue [info-position]

  @branch:6.3.4.4.12
  Scenario: A queued user upgrades
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    And Bob is queued
    When Bob upgrades the call to emergency with an implicit request
    Then the queue is Bob then Carol [enqueue-first]

  @branch:6.3.4.4.12
  Scenario: A user without queueing upgrades
    Given Bob has negotiated no queueing
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then the queue is Bob [enqueue-first]
    And nothing else changes [nothing-else]

  @branch:6.3.4.4.12
  Scenario: An upgrade pre-empts while the queue is full
    Given Alice has the floor
    And the queue has been filled
    When Bob upgrades the call to emergency with an implicit request
    Then the queue begins with Bob [enqueue-first]

  @branch:6.3.4.4.12
  Scenario: A user who has negotiated a low priority upgrades
    Given Bob has negotiated low priority
    And Alice has the floor with high priority
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then Alice gets Floor Revoke [set-cause-4]
    And it has Reject Cause 4 [set-cause-4]
    And the queue is Bob [enqueue-first]
