Feature: Timers that an earlier procedure has left running
  Starting a running timer restarts it (ruling G3), and call release stops it (ruling G4).

  @edition:r13
  Rule: giving up a request leaves T203 running in silence

    Background:
      Given Alice has the floor
      And the device has asked for the floor
      And the user has released PTT
      And some time has passed

    @branch:7.2.3.3.3/no-arbitrator
    Scenario: RTP restarts T203
      When Bob sends RTP
      Then T203 starts [start-t203]

    @branch:7.2.3.3.4
    Scenario: A grant restarts T203
      When Bob sends Floor Granted for Carol
      Then T203 starts [start-t203]

    @branch:7.2.3.3.6
    Scenario: Floor Taken restarts T203
      When Bob sends Floor Taken
      Then T203 starts [start-t203]

    @branch:7.2.3.6.2/no-arbitrator
    Scenario: RTP restarts T203 during a new request
      Given the device has asked for the floor
      When Bob sends RTP
      Then T203 starts [start-t203]

    @branch:7.2.3.6.3/no-arbitrator
    Scenario: A place in the queue leaves T203 alone
      Given the device has asked for the floor
      When Bob sends Floor Queue Position Info for the device
      Then T203 goes on as it was [nothing-else]

    @branch:7.2.3.6.4/no-arbitrator
    Scenario: A denial restarts T203
      Given the device has asked for the floor
      When Bob sends Floor Deny for the device
      Then T203 starts [start-t203]

    @branch:7.2.3.6.8/no-arbitrator
    Scenario: A grant restarts T203 during a new request
      Given the device has asked for the floor
      When Bob sends Floor Granted for Carol
      Then T203 starts [start-t203]

    @branch:7.2.2/silence|7.2.3.9.2/silence
    Scenario: Call release stops T203 in silence
      When the call is released
      Then T203 is not running [stop-timers]

    @branch:7.2.2/pending-request|7.2.3.9.2/pending-request
    Scenario: Call release stops T203 during a new request
      Given the device has asked for the floor
      When the call is released
      Then T203 is not running [stop-timers]

  @edition:r18
  Rule: an unanswered question leaves T203 running in silence

    Background:
      Given Alice has the floor
      And the device is queued
      And the user has released PTT
      And the user has asked for the queue position
      And T204 has run out
      And some time has passed

    @branch:7.2.3.3.3/no-arbitrator
    Scenario: RTP restarts T203
      When Bob sends RTP
      Then T203 starts [start-t203]

    @branch:7.2.3.3.4
    Scenario: A grant restarts T203
      When Bob sends Floor Granted for Carol
      Then T203 starts [start-t203]

    @branch:7.2.3.3.6
    Scenario: Floor Taken restarts T203
      When Bob sends Floor Taken
      Then T203 starts [start-t203]

    @branch:7.2.3.6.2/no-arbitrator
    Scenario: RTP restarts T203 during a new request
      Given the device has asked for the floor
      When Bob sends RTP
      Then T203 starts [start-t203]

    @branch:7.2.3.6.3/no-arbitrator
    Scenario: A place in the queue leaves T203 alone
      Given the device has asked for the floor
      When Bob sends Floor Queue Position Info for the device
      Then T203 goes on as it was [keep-t203]

    @branch:7.2.3.6.4/no-arbitrator
    Scenario: A denial restarts T203
      Given the device has asked for the floor
      When Bob sends Floor Deny for the device
      Then T203 starts [start-t203]

    @branch:7.2.3.6.8/no-arbitrator
    Scenario: A grant restarts T203 during a new request
      Given the device has asked for the floor
      When Bob sends Floor Granted for Carol
      Then T203 starts [start-t203]

    @branch:7.2.3.9.2/silence
    Scenario: Call release stops T203 in silence
      When the call is released
      Then T203 is not running [stop-timers]

    @branch:7.2.3.9.2/pending-request
    Scenario: Call release stops T203 during a new request
      Given the device has asked for the floor
      When the call is released
      Then T203 is not running [stop-timers]

  Rule: accepting a grant from the queue leaves T203 running

    Background:
      Given Alice has the floor
      And the device is queued
      And the user has released PTT
      And Alice has granted the floor to the device
      And the user has pressed PTT
      And some time has passed

    @branch:7.2.3.7.2
    Scenario: The grantee's RTP restarts T203
      Given Bob has sent Floor Request with priority 255
      When Bob sends RTP
      Then T203 starts [start-t203]

    @branch:7.2.2/has-permission|7.2.3.9.2/has-permission
    Scenario: Call release stops T203 while talking
      When the call is released
      Then T203 is not running [stop-timers]

    @branch:7.2.2/pending-granted|7.2.3.9.2/pending-granted
    Scenario: Call release stops T203 while handing over
      Given Bob has sent Floor Request with priority 255
      When the call is released
      Then T203 is not running [stop-timers]

  @edition:r13-candidate @edition:r13-inactivity
  Rule: the talk time limit leaves T230 running in a private call

    Background:
      Given the call type is private
      And the device has the floor
      And Alice is in the queue
      And T206 has expired
      And T207 has expired

    @branch:7.2.3.4.3
    Scenario: Floor Release restarts T230
      Given T205 has expired
      And Alice has sent RTP
      When Alice sends Floor Release
      Then T230 starts [start-t230]

    @branch:7.2.3.4.4
    Scenario: T203 restarts T230
      Given T205 has expired
      And Alice has sent RTP
      When T203 expires
      Then T230 starts [start-t230]

    @branch:7.2.3.5.5
    Scenario: Releasing the floor restarts T230
      Given T205 has expired
      And Alice has sent RTP
      And the device has the floor
      When the user releases PTT
      Then T230 starts [start-t230]

    @branch:7.2.3.5.10
    Scenario: T207 restarts T230 when requests are queued
      Given T205 has expired
      And Alice has sent RTP
      And the device has the floor
      And Alice is in the queue
      And T206 has expired
      And T207 has expired
      # Only a request that is queued with T203 stopped can wait for T230.
      And Alice has sent RTP
      And T203 is about to expire
      And the device has asked for the floor
      And T203 has expired
      When Alice sends Floor Queue Position Info for the device
      Then T230 goes on as it was [7.2.3.5.10/start-t230]

    @branch:7.2.3.5.11
    Scenario: T207 restarts T230
      Given T205 has expired
      And Alice has sent RTP
      And the device has the floor
      And T206 has expired
      When T207 expires
      Then T230 starts [start-t230]

    @branch:7.2.3.6.5
    Scenario: Giving up a request restarts T230
      Given T205 has expired
      And Alice has sent RTP
      And the device has asked for the floor
      When the user releases PTT
      Then T230 starts [start-t230]

    @branch:7.2.2/pending-granted|7.2.3.9.2/pending-granted
    Scenario: Call release stops T230 while handing over
      When the call is released
      Then T230 is not running [stop-timers]

    @branch:7.2.3.7.5
    Scenario: Giving up on the grantee restarts T230
      Given C205 has reached its limit
      When T205 expires
      Then T230 starts [start-t230]

    @branch:7.2.3.8.7
    Scenario: A grant that lapses restarts T230
      Given T205 has expired
      And Alice has sent RTP
      And the device is queued
      And Alice has granted the floor to the device
      When T233 expires
      Then T230 starts [start-t230]

    @branch:7.2.3.8.13
    Scenario: An unanswered question restarts T230
      Given T205 has expired
      And Alice has sent RTP
      And the device is queued
      And the user has asked for the queue position
      And C204 has reached its limit
      When T204 expires
      Then T230 starts [start-t230]

  @edition:r13-candidate @edition:r13-inactivity
  Rule: the talk time limit leaves T230 running in an emergency call

    @branch:7.2.3.7.6
    Scenario: An empty queue restarts T230
      Given the call type is emergency
      And the device has the floor
      And Bob is in the queue
      And Carol is in the queue
      And T206 has expired
      And T207 has expired
      And T205 has run out
      And Carol has sent Floor Release
      When T233 expires
      Then T230 starts [start-t230]

  @edition:r13-silence
  Rule: T230 runs through a private call

    Background:
      Given the call type is private
      And Alice has the floor
      And some time has passed
      And the device has the floor

    @branch:7.2.3.5.5
    Scenario: Releasing the floor restarts T230
      When the user releases PTT
      Then T230 starts [start-t230]

    @branch:7.2.3.5.6
    Scenario: Handing the floor on restarts T230
      Given Alice is in the queue
      When the user releases PTT
      Then T230 starts [start-t230]

    @branch:7.2.3.5.7
    Scenario: Pre-emption restarts T230
      When Alice sends Floor Request with priority 255
      Then T230 starts [start-t230]

  @edition:r13-silence
  Rule: T230 runs from 'Start-stop' on, and outlasts T203

    Scenario Outline: After <input>
      Given <input>
      And T203 is about to expire
      And the device has asked for the floor
      And T203 has expired
      When Alice sends Floor Queue Position Info for the device
      Then T230 goes on as it was [<clause>/start-t230]

      Examples:
        | input                                | clause    |
        | Alice has sent Floor Taken           | 7.2.3.2.6 |
        | Alice has granted the floor to Alice | 7.2.3.2.7 |
        | Alice has sent RTP                   | 7.2.3.2.8 |

    Scenario: After a press
      Given the user has pressed PTT
      And Alice has sent Floor Deny for the device
      And the user has released PTT
      And T203 is about to expire
      And the device has asked for the floor
      And T203 has expired
      When Alice sends Floor Queue Position Info for the device
      Then T230 goes on as it was [7.2.3.2.5/start-t230]

    Scenario: After joining a broadcast
      Given the call type is broadcast
      And the device has joined the call
      When T203 is about to expire
      Then T230 goes on as it was [7.2.3.2.9/start-t230]
