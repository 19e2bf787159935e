@edition:r18
Feature: T134 runs on from state to state
  Only a result and call release stop it.

  Scenario Outline: T134 goes on through <branch>
    Given <way>
    And <rest>
    And the user has asked to cancel the queued requests
    When <input>
    Then T134 goes on as it was [<branch>/nothing-else]

    Examples:
      | branch     | way                                | rest                      | input                                                             |
      | 6.2.4.3.5  | the floor is idle                  | some time has passed      | the user presses PTT                                              |
      | 6.2.4.4.2  | the device has asked for the floor | some time has passed      | the server sends Floor Granted                                    |
      | 6.2.4.4.4  | the device has asked for the floor | some time has passed      | the server sends Floor Deny                                       |
      | 6.2.4.4.9  | the device has asked for the floor | some time has passed      | the server sends Floor Queue Position Info                        |
      | 6.2.4.5.4  | the device has the floor           | some time has passed      | the server sends Floor Revoke                                     |
      | 6.2.4.6.4  | the device has the floor           | the user has released PTT | the server sends Floor Idle                                       |
      | 6.2.4.6.5  | the device has the floor           | the user has released PTT | the server sends Floor Taken for Alice                            |
      | 6.2.4.9.5  | queueing is on                     | the device is queued      | the server sends Floor Deny                                       |
      | 6.2.4.9.8  | queueing is on                     | the device is queued      | the server sends Floor Idle                                       |
      | 6.2.4.9.15 | queueing is on                     | the device is queued      | the server sends Queued Floor Requests with a cancel notification |
