# sample.pcapng is this scenario's trace.pcapng, on the reference with a seeded fault:
#   floorcheck run --features starter/features --fault 7.2.3.5.4/queue/drop-user-id
Feature: Handing the floor over

  Scenario: A user who asks while the device talks is queued, and talks next
    Given queueing is on
    And the device has the floor
    When Bob sends Floor Request
    Then the device sends Floor Queue Position Info
    When the user releases PTT
    Then the device sends Floor Granted
    And it has the User ID of Bob
    When Bob sends RTP
    And Bob sends Floor Release
    And the user presses PTT
    Then the device sends Floor Request
