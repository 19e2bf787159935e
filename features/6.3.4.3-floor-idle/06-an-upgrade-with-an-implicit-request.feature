Feature: 6.3.4.3.6 An upgrade with an implicit request

  @branch:6.3.4.3.6/alone
  Scenario: The only participant upgrades
    Given the call has 1 participant
    When Alice upgrades the call to emergency with an implicit request
    Then Alice gets Floor Deny [send-floor-deny]
    And it has Reject Cause 3 [deny-cause-3]
    And the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.6/grant @every-call
  Scenario: An upgrade takes the idle floor
    Given Carol has talked and released the floor
    And some time has passed
    When Bob upgrades the call to emergency with an implicit request
    Then T4 is not running [stop-t4]
    And T7 is not running [stop-t7]
    And the talker is Bob [store-talker]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.6/grant
  Scenario: One of two participants upgrades
    Given the call has 2 participants
    When Bob upgrades the call to emergency with an implicit request
    Then the talker is Bob [store-talker]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.6/alone
  Scenario: The last participant upgrades
    Given Bob has left
    And Carol has left
    When Alice upgrades the call to emergency with an implicit request
    Then Alice gets Floor Deny [send-floor-deny]
