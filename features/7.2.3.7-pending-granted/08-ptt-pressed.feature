@branch:7.2.3.7.8
Feature: 7.2.3.7.8 PTT pressed while the grant is pending

  @every-call
  Scenario: The press is turned down
    Given the device has the floor
    And Bob has sent Floor Request with priority 255
    And the user has released PTT
    And T205 has expired
    And some time has passed
    When the user presses PTT
    Then the user is told "request rejected" [notify-request-rejected]
    And the device is in 'O: pending granted' [remain, table]
    And nothing else changes [nothing-else]
