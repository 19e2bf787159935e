Feature: 6.3.4.3.3 Floor Request

  @branch:6.3.4.3.3/alone @every-call @every-form
  Scenario: The only participant asks
    Given the call has 1 participant
    When Alice sends Floor Request
    Then Alice gets Floor Deny [send-floor-deny]
    And it has Reject Cause 3 [deny-cause-3]
    And the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.3/alone
  Scenario: The only participant asks, with Track Info
    Given the call has 1 participant
    When Alice sends Floor Request with Track Info
    Then Alice gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]

  @branch:6.3.4.3.3/alone
  Scenario: The last participant asks
    Given Bob has left
    And Carol has left
    When Alice sends Floor Request
    Then Alice gets Floor Deny [send-floor-deny]
    And it has Reject Cause 3 [deny-cause-3]

  @branch:6.3.4.3.3/receive-only @every-call @every-form
  Scenario: A user who may only listen asks
    Given Bob may only listen
    And Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 5 [deny-cause-5]
    And the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.3/receive-only
  Scenario: A user who may only listen asks, with Track Info
    Given Bob may only listen
    And Carol has talked and released the floor
    And some time has passed
    When Bob sends Floor Request with Track Info
    Then Bob gets Floor Deny [send-floor-deny]
    And it has the Track Info [deny-track-info]

  @branch:6.3.4.3.3/grant @every-call @every-form
  Scenario: A user asks for the idle floor
    Given Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request
    Then T4 is not running [stop-t4]
    And T7 is not running [stop-t7]
    And the talker is Alice [store-talker]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.3/grant
  Scenario: The first request of a call, from one who was invited
    When Bob sends Floor Request
    Then T4 is not running [stop-t4]
    And the talker is Bob [store-talker]
    And the call is in 'G: Floor Taken' [enter-floor-taken]

  @branch:6.3.4.3.3/grant
  Scenario: One of two participants asks
    Given the call has 2 participants
    When Bob sends Floor Request
    Then the call is in 'G: Floor Taken' [enter-floor-taken]

  @branch:6.3.4.3.3/grant
  Scenario: The request has Track Info
    Given Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request with Track Info
    Then Alice gets Floor Granted [6.3.4.4.2/first-talker/send-floor-granted]
    And it has the Track Info [store-track-info]

  @branch:6.3.4.3.3/grant
  Scenario: The request is above what was negotiated
    Given Alice has negotiated middle priority
    When Alice sends Floor Request with the highest priority
    Then Alice gets Floor Granted [6.3.4.4.2/first-talker/send-floor-granted]
    And it has a priority that the user may have [limit-priority]

  @branch:6.3.4.3.3/grant
  Scenario: A user asks in a group with audio cut-in
    Given the group has audio cut-in
    And Carol has talked and released the floor
    And some time has passed
    When Alice sends Floor Request
    Then the talker is Alice [store-talker]
    And the call is in 'G: Floor Taken' [enter-floor-taken]

  @branch:6.3.4.3.3/grant @every-call
  Scenario: The originator asks again
    Given Alice has talked and released the floor
    And some time has passed
    When Alice sends Floor Request
    Then the call is in 'G: Floor Taken' [enter-floor-taken]
