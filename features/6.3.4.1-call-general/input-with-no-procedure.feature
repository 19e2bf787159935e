Feature: 6.3.4.1 Input with no procedure

  @branch:6.3.4.1/upgrade/floor-idle
  Scenario: An upgrade with no implicit request in 'G: Floor Idle'
    Given Carol has talked and released the floor
    And some time has passed
    When Carol upgrades the call to emergency
    Then the call is in 'G: Floor Idle' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.1/upgrade/floor-taken
  Scenario: An upgrade with no implicit request in 'G: Floor Taken'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Carol is queued
    When Carol upgrades the call to emergency
    Then the call is in 'G: Floor Taken' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.4.1/upgrade/pending-revoke
  Scenario: An upgrade with no implicit request in 'G: pending Floor Revoke'
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Carol upgrades the call to emergency
    Then the call is in 'G: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]

  Scenario: The Floor Indicator after an upgrade
    Given Carol has talked and released the floor
    And some time has passed
    And Bob has upgraded the call to emergency
    When Alice sends Floor Request
    Then Alice gets Floor Granted [6.3.4.1/upgraded-indicator]
    And it has the Floor Indicator of the call [6.3.4.1/upgraded-indicator]

  Scenario: The Floor Indicator after a second upgrade
    Given the call type is imminent-peril
    And Carol has talked and released the floor
    And some time has passed
    And Bob has upgraded the call to emergency
    When Alice sends Floor Request
    Then Alice gets Floor Granted [6.3.4.1/upgraded-indicator]
    And it has the Floor Indicator of the call [6.3.4.1/upgraded-indicator]

  @branch:6.3.4.1/cancel/pending-revoke
  Scenario: Requests are cancelled during the grace
    Given Carol may cancel the requests of others
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And some time has passed
    When Carol cancels the queued requests
    Then the call is in 'G: pending Floor Revoke' [remain]
    And nothing else changes [nothing-else]
