Feature: 6.3.5.8.2 The user leaves

  @branch:6.3.5.8.2/not-permitted-idle
  Scenario: The user leaves in 'U: not permitted and Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Bob leaves
    Then Bob is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.5.8.2/not-permitted-taken
  Scenario: The user leaves in 'U: not permitted and Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When Bob leaves
    Then the queue is empty [withdraw-request]
    And Bob is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.5.8.2/permitted
  Scenario: The user leaves in 'U: permitted'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice leaves
    Then Alice is in 'Start-stop' [enter-start-stop]
    And the arbitration logic acts on it [forward-leaving]
    And nothing else changes [nothing-else]

  @branch:6.3.5.8.2/revoked
  Scenario: The user leaves in 'U: pending Floor Revoke'
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Alice leaves
    Then T8 is not running [stop-t8]
    And Alice is in 'Start-stop' [enter-start-stop]
    And the arbitration logic acts on it [forward-leaving]
    And nothing else changes [nothing-else]

  @branch:6.3.5.8.2/sends-media
  Scenario: The user leaves in 'U: not permitted but sends media'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Bob has sent RTP
    When Bob leaves
    Then the queue is empty [withdraw-request]
    And T8 is not running [stop-t8]
    And Bob is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.3.5.8.2/not-permitted-taken
  Scenario: The first of two in the queue leaves
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Carol is queued
    When Bob leaves
    Then the queue is Carol [withdraw-request]

  @branch:6.3.5.8.2/not-permitted-taken
  Scenario: A listener leaves a multi-talker group
    Given the group allows 2 talkers
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Carol leaves
    Then nothing else changes [nothing-else]

  @branch:6.3.5.8.2/not-permitted-taken
  Scenario: A listener leaves while two talk
    Given the call has 4 participants
    And the group allows 2 talkers
    And Bob has the floor
    And Bob has sent RTP
    And some time has passed
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Carol leaves
    Then nothing else changes [nothing-else]

  @branch:6.3.5.8.2/not-permitted-taken
  Scenario: A listener leaves during the grace
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When Carol leaves
    Then nothing else changes [nothing-else]
