Feature: 6.2.4.7.2 Nothing of a call reaches the next
  A broadcast call is the one kind that a procedure tells apart.

  Background:
    Given the call type is broadcast

  @branch:6.2.4.7.2/has-no-permission
  Scenario: A broadcast call that ends in 'U: has no permission'
    Given the floor is idle
    When the call is released
    Then nothing of the call is left [terminate-instance]

  @branch:6.2.4.7.2/pending-request
  Scenario: A broadcast call that ends in 'U: pending Request'
    Given the device has asked for the floor
    When the call is released
    Then nothing of the call is left [terminate-instance]

  @branch:6.2.4.7.2/has-permission
  Scenario: A broadcast call that ends in 'U: has permission'
    Given the device has the floor
    When the call is released
    Then nothing of the call is left [terminate-instance]

  @branch:6.2.4.7.2/pending-release
  Scenario: A broadcast call that ends in 'U: pending Release'
    Given the device has the floor
    And the user has released PTT
    When the call is released
    Then nothing of the call is left [terminate-instance]

  @branch:6.2.4.7.2/queued
  Scenario: A broadcast call that ends in 'U: queued'
    Given queueing is on
    And the device is queued
    When the call is released
    Then nothing of the call is left [terminate-instance]

  @branch:6.2.4.7.2/releasing|6.2.4.8.2
  Scenario: A broadcast call that ends in 'Releasing'
    Given the device has the floor
    And the user has released PTT
    And the server has sent Floor Idle
    When the call is released
    Then nothing of the call is left [terminate-instance]
