Feature: 6.3.3 After a user has left

  @branch:6.3.3/after-leaving @every-call @every-form
  Scenario: Floor Request from a user who has left
    Given Carol has talked and released the floor
    And some time has passed
    And Bob has left
    When Bob sends Floor Request
    Then Bob is in 'Start-stop' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.3/after-leaving @every-call @every-form
  Scenario: Floor Release from a user who has left
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has left
    When Bob sends Floor Release
    Then Bob is in 'Start-stop' [remain]
    And nothing else changes [nothing-else]

  @branch:6.3.3/after-leaving
  Scenario: Media from a talker who has left
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Alice has left
    And Bob has the floor
    When Alice sends RTP
    Then nobody hears it [discard-media]
    And nothing else changes [nothing-else]

  Scenario: The call after one with a talker and a queue
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued with Track Info
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: The call after one with a revoke
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent Floor Request with pre-emptive priority
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: The call after one with a user who has stopped its media
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has stopped unicast media
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: The call after one with an upgrade
    Given Carol has talked and released the floor
    And some time has passed
    And Bob has upgraded the call to emergency
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: The call after one with a grant from the queue
    Given Carol has the floor
    And Alice is queued
    And Carol has sent Floor Release
    And some time has passed
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: The call after one with media without permission
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: The call after one with two talkers
    Given the group allows 2 talkers
    And Alice has the floor
    And Bob has the floor with middle priority
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: The call after one with dual floor
    Given the group has dual floor
    And Alice has the floor
    And Bob has the floor with pre-emptive priority
    And Bob has sent RTP
    And some time has passed
    And the call has been released
    And Alice has set up the call
    When Carol sends Floor Request
    Then Carol gets Floor Granted [6.3.3/next-call]
    And it has no Floor Indicator of another kind of call [6.3.3/next-call]
    And the others get Floor Taken naming Carol [6.3.3/next-call]
    And the talker is Carol [6.3.3/next-call]
    And the queue is empty [6.3.3/next-call]
    And Bob is sent media [6.3.3/next-call]
    And nothing else changes [6.3.3/next-call]

  Scenario: A user who was queued joins again
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob is queued
    And Bob has left
    When Bob is invited
    Then Bob is in 'U: not permitted and Floor Taken' [6.3.3/joins-again]
    And the queue is empty [6.3.3/joins-again]
    And Bob is sent media [6.3.3/joins-again]
    And nothing else changes [6.3.3/joins-again]

  Scenario: A user who had stopped its media joins again
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has stopped unicast media
    And Bob has left
    When Bob is invited
    Then Bob is in 'U: not permitted and Floor Taken' [6.3.3/joins-again]
    And the queue is empty [6.3.3/joins-again]
    And Bob is sent media [6.3.3/joins-again]
    And nothing else changes [6.3.3/joins-again]

  Scenario: A user who sent media without permission joins again
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    And Bob has sent RTP
    And Bob has left
    When Bob is invited
    Then Bob is in 'U: not permitted and Floor Taken' [6.3.3/joins-again]
    And the queue is empty [6.3.3/joins-again]
    And Bob is sent media [6.3.3/joins-again]
    And nothing else changes [6.3.3/joins-again]
