Feature: 8.1.3 and 8.1.4 Padding and faulty fields, on-network

  Background:
    Given the floor is idle

  Scenario Outline: Floor Taken with <form> is taken
    When the server sends Floor Taken for Bob with acknowledgement asked and <form>
    Then the device sends Floor Ack [<what>]

    Examples:
      | form                      | what                  |
      | ones in its padding       | 8.1.3/padding-ignored |
      | a field of the wrong size | 8.1.4/faulty-field    |

  Scenario: Floor Taken with a field that overruns it is discarded
    When the server sends Floor Taken for Bob with acknowledgement asked and a field that overruns it
    Then the device discards it [8.1.4/overrun]
