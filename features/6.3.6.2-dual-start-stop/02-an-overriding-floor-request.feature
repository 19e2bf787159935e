Feature: 6.3.6.2.2 An overriding Floor Request

  @branch:6.3.6.2.2 @every-form
  Scenario: A pre-emptive request overrides
    Given the group has dual floor
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority
    Then Bob gets Floor Granted [store-talker]
    And Alice gets Floor Taken naming Bob [store-talker]
    And the arbitration logic acts on it [enter-dual-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.6.2.2
  Scenario: The overriding request has Track Info
    Given the group has dual floor
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Bob sends Floor Request with pre-emptive priority and Track Info
    Then Bob gets Floor Granted [6.3.6.3.2/send-floor-granted]
    And it has the Track Info [store-track-info]
