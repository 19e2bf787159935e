@branch:6.2.4.6.8
Feature: 6.2.4.6.8 Floor Granted while the release is pending

  @every-call @every-form
  Scenario: A late grant does not bring the floor back, acknowledgement asked
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed
    When the server sends Floor Granted with acknowledgement asked
    Then the device sends Floor Ack [send-floor-ack]
    And it has Message Type 1 [message-type]
    And it has Source 0 [source]
    And the device is in 'U: pending Release' [remain]

  Scenario: A late grant does not bring the floor back, no acknowledgement asked
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed
    When the server sends Floor Granted
    Then the device sends nothing [no-ack]
    And the device is in 'U: pending Release' [remain]
    And nothing else changes [nothing-else]
