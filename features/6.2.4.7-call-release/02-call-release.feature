Feature: 6.2.4.7.2 Call release

  @branch:6.2.4.7.2/has-no-permission @every-call
  Scenario: Release in 'U: has no permission'
    Given Alice has the floor
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.2.4.7.2/pending-request @every-call
  Scenario: Release in 'U: pending Request'
    Given Alice has the floor
    And the device has asked for the floor
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.2.4.7.2/has-permission @every-call
  Scenario: Release in 'U: has permission'
    Given the device has the floor
    And some time has passed
    When the call is released
    Then no timer is running [stop-timers]
    And the device sends no RTP [stop-rtp]
    And the device is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.2.4.7.2/pending-release @every-call
  Scenario: Release in 'U: pending Release'
    Given the device has the floor
    And the user has released PTT
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.2.4.7.2/queued @every-call
  Scenario: Release in 'U: queued'
    Given queueing is on
    And Alice has the floor
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.2.4.7.2/releasing|6.2.4.8.2 @every-call
  Scenario: Release in 'Releasing'
    Given the call type is broadcast
    And the device has the floor
    And the user has released PTT
    And the server has sent Floor Idle
    When the call is released
    Then no timer is running [stop-timers]
    And the device is in 'Start-stop' [enter-start-stop]
    And nothing else changes [nothing-else]

  @branch:6.2.4.7.2/queued
  Scenario: T132 of a grant from the queue does not outlive a release in 'U: queued'
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    When the call is released
    Then T132 is not running [stop-timers]

  @branch:6.2.4.7.2/pending-release
  Scenario: T132 of a grant from the queue does not outlive a release in 'U: pending Release'
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And the user has withdrawn the request
    When the call is released
    Then T132 is not running [stop-timers]

  @branch:6.2.4.7.2/has-no-permission
  Scenario: T132 of a grant from the queue does not outlive a release in 'U: has no permission'
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And the user has withdrawn the request
    And the server has sent Floor Idle
    When the call is released
    Then T132 is not running [stop-timers]

  @branch:6.2.4.7.2/pending-request
  Scenario: T132 of a grant from the queue does not outlive a release in 'U: pending Request'
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And the user has withdrawn the request
    And the server has sent Floor Idle
    And the device has asked for the floor
    When the call is released
    Then T132 is not running [stop-timers]

  @branch:6.2.4.7.2/has-permission
  Scenario: T132 of a grant from the queue does not outlive a release in 'U: has permission'
    Given queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And the user has withdrawn the request
    And the server has sent Floor Idle
    And the device has the floor
    When the call is released
    Then T132 is not running [stop-timers]

  @branch:6.2.4.7.2/releasing|6.2.4.8.2
  Scenario: T132 of a grant from the queue does not outlive a release in 'Releasing'
    Given the call type is broadcast
    And queueing is on
    And the device is queued
    And the server has sent Floor Granted
    And the user has withdrawn the request
    And the server has sent Floor Idle
    When the call is released
    Then T132 is not running [stop-timers]

  @edition:r18
  Scenario Outline: T134 does not outlive a release in <state>
    Given <way>
    And <rest>
    And the user has asked to cancel the queued requests
    When the call is released
    Then T134 is not running [6.2.4.7.2/<state>/stop-timers]

    Examples:
      | state             | way                      | rest                      |
      | has-no-permission | the floor is idle        | some time has passed      |
      | pending-request   | the floor is idle        | the user has pressed PTT  |
      | has-permission    | the device has the floor | some time has passed      |
      | pending-release   | the device has the floor | the user has released PTT |
      | queued            | queueing is on           | the device is queued      |

  @edition:r18 @branch:6.2.4.8.2
  Scenario: T134 does not outlive a release in 'Releasing'
    Given the call type is broadcast
    And the device has the floor
    And the user has released PTT
    And the user has asked to cancel the queued requests
    And the server has sent Floor Idle
    When the call is released
    Then T134 is not running [stop-timers]

  @edition:r18 @branch:6.2.4.7.2/has-permission
  Scenario Outline: A dual floor in which the device <part> does not reach the next call
    Given the device has asked for the floor
    And the server has sent Floor Granted with <grant>
    And the server has sent Floor Taken for Alice with <taken>
    When the call is released
    Then nothing of the call is left [terminate-instance]

    Examples:
      | part          | grant     | taken     |
      | overrides     | the G bit | the A bit |
      | is overridden | the A bit | the G bit |

  @edition:r18
  Scenario Outline: T103 does not outlive a release in <state>
    Given the device has the floor
    And <way>
    And <rest>
    When the call is released
    Then T103 is not running [6.2.4.7.2/<state>/stop-timers]

    Examples:
      | state           | way                       | rest                                                     |
      | has-permission  | some time has passed      | the server has sent Floor Taken for Alice with the I bit |
      | pending-release | the user has released PTT | Alice has sent RTP                                       |

  @edition:r18
  Scenario Outline: The audio SSRC does not outlive a release in <state>
    Given <way>
    And the server has sent Floor Granted
    And the call has been released
    And the device has asked for the floor
    When the server sends Floor Granted
    Then the device talks with the audio SSRC of the grant [6.2.4.7.2/<state>/terminate-instance]

    Examples:
      | state          | way                                |
      | has-permission | the device has asked for the floor |
      | queued         | the device is queued               |

  @edition:r18
  Scenario Outline: The kind of call and the last priority do not outlive a release in <state>
    Given the call type is <call>
    And the device has asked for the floor with priority 1
    And <way>
    When the call is released
    Then nothing of the call is left [6.2.4.7.2/<state>/terminate-instance]

    Examples:
      | state             | call           | way                                           |
      | has-no-permission | emergency      | the server has sent Floor Deny                |
      | pending-request   | imminent-peril | some time has passed                          |
      | has-permission    | system         | the server has sent Floor Granted             |
      | pending-release   | emergency      | the user has released PTT                     |
      | queued            | imminent-peril | the server has sent Floor Queue Position Info |

  @edition:r18 @branch:6.2.4.8.2
  Scenario: The kind of call and the last priority do not outlive a release in 'Releasing'
    Given the call type is broadcast
    And the floor is idle
    And the call has been upgraded to emergency
    And the device has asked for the floor with priority 1
    And the user has released PTT
    And the server has sent Floor Idle
    When the call is released
    Then nothing of the call is left [terminate-instance]
