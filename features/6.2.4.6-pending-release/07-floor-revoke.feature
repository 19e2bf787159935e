@branch:6.2.4.6.7
Feature: 6.2.4.6.7 Floor Revoke while the release is pending

  @every-call @every-form
  Scenario: The revoke crosses the release
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed
    When the server sends Floor Revoke
    Then the user is told "floor revoked" [notify-floor-revoked]
    And the user is shown the reason [show-reason]
    And the device is in 'U: pending Release' [remain]
    And nothing else changes [nothing-else]
