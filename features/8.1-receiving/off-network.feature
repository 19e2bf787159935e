Feature: 8.1.3 and 8.1.4 Padding, faulty fields and missing fields, off-network

  Background:
    Given the device has the floor with priority 5

  Scenario Outline: A request with <form> is taken
    When Bob sends Floor Request with priority 6 and <form>
    Then the device sends Floor Granted [<what>]
    And it has the User ID of Bob [<what>]

    Examples:
      | form                      | what                  |
      | ones in its padding       | 8.1.3/padding-ignored |
      | a field of the wrong size | 8.1.4/faulty-field    |

  Scenario Outline: A request with <form> is discarded
    When Bob sends Floor Request with priority 6 and <form>
    Then the device discards it [<what>]

    Examples:
      | form                     | what                  |
      | a field that overruns it | 8.1.4/overrun         |
      | no User ID               | 8.1.4/missing-user-id |
