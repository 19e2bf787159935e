Feature: 7.2.3.6.10 Floor Request while my request is pending
  Bob's SSRC is above 2^31, which a signed comparison takes for negative.

  Background:
    Given Alice has the floor
    And the device has asked for the floor with priority 5
    And the device's SSRC is between those of Alice and Bob
    And T201 has expired
    And some time has passed

  @branch:7.2.3.6.10
  Rule: the other request ranks higher

    @every-call @every-form
    Scenario: The device yields to a higher priority
      When Alice sends Floor Request with priority 6
      Then C201 is 1 [reset-c201]
      And T201 starts [start-t201]
      And the device is in 'O: pending request' [remain, table]
      And nothing else changes [nothing-else]

    Scenario Outline: The device yields to <sender> at priority <priority>
      When <sender> sends Floor Request with priority <priority>
      Then C201 is 1 [reset-c201]

      Examples:
        | sender | priority |
        | Bob    | 5        |
        | Carol  | 200      |

    Scenario: The device yields to an emergency, however low
      When Alice sends Floor Request with priority 1 and the D bit
      Then C201 is 1 [rank-call-types]

  @branch:7.2.3.6.10/otherwise
  Rule: the other request ranks lower

    @every-form
    Scenario Outline: The device does not yield to <sender> with <form>
      When <sender> sends Floor Request with <form>
      Then the device discards it [discard]

      Examples:
        | sender | form        |
        | Alice  | priority 5  |
        | Bob    | priority 4  |
        | Bob    | no priority |
