Feature: 7.2.3.5.3 Floor Release while the device has the floor

  @branch:7.2.3.5.3
  Rule: queueing is used

    Background:
      Given queueing is on
      And the device has the floor
      And Bob is in the queue
      And Carol is in the queue

    @every-call @every-form
    Scenario: A queued user leaves
      Given some time has passed
      When Bob sends Floor Release
      Then the queue is Carol [remove-from-queue]
      And the device is in 'O: has permission' [remain, table]
      And nothing else changes [nothing-else]

    Scenario: The last in the queue leaves
      When Carol sends Floor Release
      Then the queue is Bob [remove-from-queue]

    Scenario: The sender's ID only starts with a queued user's
      When Frank sends Floor Release
      Then the queue is Bob then Carol [remove-from-queue]

  @branch:7.2.3.5.3/otherwise
  Rule: queueing is not used

    @every-form
    Scenario: There is no queue to leave
      Given queueing is off
      And the device has the floor
      And some time has passed
      When Bob sends Floor Release
      Then the device discards it [discard]
