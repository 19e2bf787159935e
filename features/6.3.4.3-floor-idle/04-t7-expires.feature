Feature: 6.3.4.3.4 T7 expires

  @branch:6.3.4.3.4/repeat @every-call
  Scenario: Floor Idle is repeated
    Given Carol has talked and released the floor
    And some time has passed
    When T7 expires
    Then T7 starts [start-t7]
    And C7 goes up by 1 [count-c7]
    And everyone gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.4/repeat
  Scenario: Floor Idle is repeated with the second set of values
    Given the server has the second set of values
    And Carol has talked and released the floor
    And some time has passed
    When T7 expires
    Then everyone gets Floor Idle [send-floor-idle]
    And T7 starts [start-t7]
    And C7 goes up by 1 [count-c7]

  @branch:6.3.4.3.4/last-repeat
  Scenario: The last repeat
    Given Carol has talked and released the floor
    And some time has passed
    And C7 is one below its limit
    When T7 expires
    Then T7 starts [start-t7]
    And C7 goes up by 1 [count-c7]
    And everyone gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.4/limit
  Scenario: No more repeats
    Given Carol has talked and released the floor
    And some time has passed
    And C7 has reached its limit
    When T7 expires
    Then nobody gets Floor Idle [no-floor-idle]
    And the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.4/limit
  Scenario: No more repeats with the second set of values
    Given the server has the second set of values
    And Carol has talked and released the floor
    And some time has passed
    And C7 has reached its limit
    When T7 expires
    Then nobody gets Floor Idle [no-floor-idle]
