@edition:r18 @branch:7.2.1.2
Feature: 7.2.1.2 Which request pre-empts
  A request that does not pre-empt is denied here, since it has no F bit, or else queued.

  Scenario Outline: A request without a priority does not pre-empt a talker at <priority>
    Given the device has the floor with priority <priority>
    When Bob sends Floor Request with no priority and no F bit
    Then the device sends Floor Deny [no-priority-is-lowest]

    Examples:
      | priority |
      | 0        |
      | 1        |

  Scenario Outline: A low request with <bit> pre-empts in the <call> call
    Given the call type is <call>
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority 1 and <bit>
    Then the device sends Floor Granted [higher-type-pre-empts]

    Examples:
      | call           | bit       |
      | group          | the D bit |
      | group          | the E bit |
      | imminent-peril | the D bit |
      | system         | the D bit |
      | system         | the E bit |

  Scenario Outline: A high request with <form> waits in the <call> call
    Given the call type is <call>
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority 255 and <form>
    Then the device sends <answer> [<what>]

    Examples:
      | call           | form                   | answer     | what                   |
      | emergency      | the A bit and no F bit | Floor Deny | lower-type-waits       |
      | emergency      | the E bit and no F bit | Floor Deny | lower-type-waits       |
      | imminent-peril | the A bit and no F bit | Floor Deny | lower-type-waits       |
      | emergency      | the D bit and no F bit | Floor Deny | emergency-waits        |
      | imminent-peril | no Floor Indicator     | Floor Deny | other-types-are-normal |
      | imminent-peril | the C bit and no F bit | Floor Deny | other-types-are-normal |

  Scenario Outline: A high request with <bit> is queued in the <call> call
    Given the call type is <call>
    And queueing is on
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority 255 and <bit>
    Then the device sends Floor Queue Position Info [<what>]

    Examples:
      | call           | bit       | what             |
      | imminent-peril | the A bit | lower-type-waits |
      | emergency      | the D bit | emergency-waits  |

  Scenario Outline: In the <call> call, a request with <bit> goes by its priority of <priority>
    Given the call type is <call>
    And the device has the floor with priority 5
    When Bob sends Floor Request with priority <priority> and <bit> and no F bit
    Then the device sends <answer> [<what>]

    Examples:
      | call           | bit       | priority | answer        | what                       |
      | imminent-peril | the E bit | 6        | Floor Granted | imminent-peril-by-priority |
      | imminent-peril | the E bit | 5        | Floor Deny    | imminent-peril-by-priority |
      | group          | the C bit | 6        | Floor Granted | other-types-are-normal     |
      | group          | the C bit | 5        | Floor Deny    | other-types-are-normal     |
      | group          | the B bit | 5        | Floor Deny    | other-types-are-normal     |
      | system         | the A bit | 6        | Floor Granted | other-types-are-normal     |
