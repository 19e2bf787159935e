Feature: 6.3.4.3.2 The floor falls idle

  @branch:6.3.4.3.2/empty-queue @every-call @every-form
  Scenario: The floor falls idle at a release
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then everyone gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And T7 starts [start-t7]
    And C7 is 1 [reset-c7]
    And T4 starts [start-t4]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.2/empty-queue
  Scenario: The floor falls idle at a release, with a call that is not a normal one
    Given the call is not a normal one
    And Alice has the floor with Track Info
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release with acknowledgement asked and Track Info
    Then everyone gets Floor Idle [send-floor-idle]
    And it has the Floor Indicator of the call [idle-indicator]

  @branch:6.3.4.3.2/empty-queue
  Scenario: The floor falls idle at the end of the media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T1 expires
    Then everyone gets Floor Idle [send-floor-idle]
    And it has a later Message Sequence Number [idle-sequence-number]
    And T7 starts [start-t7]
    And the call is in 'G: Floor Idle' [enter-floor-idle]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.2/empty-queue
  Scenario: The floor falls idle at the end of the grace
    Given Alice has the floor
    And T2 has expired
    And some time has passed
    When T3 expires
    Then everyone gets Floor Idle [send-floor-idle]
    And the call is in 'G: Floor Idle' [enter-floor-idle]

  @branch:6.3.4.3.2/empty-queue
  Scenario: The floor falls idle again after all the repeats
    Given Carol has talked and released the floor
    And some time has passed
    And C7 has reached its limit
    And T7 has expired
    And Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then C7 is 1 [reset-c7]
    And T4 starts [start-t4]

  @branch:6.3.4.3.2/queue @every-call @every-form
  Scenario: The floor goes to the first in the queue
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Carol is queued
    When Alice sends Floor Release
    Then nobody gets Floor Idle [no-floor-idle]
    And the queue is Carol [dequeue]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.2/queue @every-call
  Scenario: The floor goes to the only one in the queue, at the end of the media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    When T1 expires
    Then nobody gets Floor Idle [no-floor-idle]
    And the queue is empty [dequeue]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]

  @branch:6.3.4.3.2/queue
  Scenario: The first in the queue becomes the talker
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Carol is queued
    When Alice leaves
    Then the talker is Bob [dequeue]

  @branch:6.3.4.3.2/queue
  Scenario: A queued request has its Track Info
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued with Track Info
    When Alice sends Floor Release
    Then Bob gets Floor Granted [6.3.4.4.2/first-talker/send-floor-granted]
    And it has the Track Info [store-track-info]

  @branch:6.3.4.3.2/dual @every-call @every-form
  Scenario: The overridden talker releases the floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    When Alice sends Floor Release
    Then the talker is Bob [terminate-dual]
    And the call is in 'G: Floor Taken' [enter-floor-taken]
    And nothing else changes [nothing-else]
