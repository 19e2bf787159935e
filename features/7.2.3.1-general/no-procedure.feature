Feature: 7.2.3.1 A message or media that the state has no procedure for
  Each state is set up so that acting on the input would show: its timers have run a while and its counters have grown.

  @branch:7.2.3.1/start-stop @every-form
  Scenario Outline: <input> in 'Start-stop'
    When Alice sends <input>
    Then the device discards it [<what>]

    Examples:
      | input                                    | what                         |
      | Floor Request                            | floor-request                |
      | Floor Deny for the device                | floor-deny                   |
      | Floor Release                            | floor-release                |
      | Floor Idle                               | floor-idle                   |
      | Floor Revoke                             | floor-revoke                 |
      | Floor Queue Position Request             | floor-queue-position-request |
      | Floor Queue Position Info for the device | floor-queue-position-info    |
      | Floor Ack                                | floor-ack                    |
      | badly formatted Floor Taken              | badly-formatted              |
      | badly formatted RTP                      | badly-formatted              |

    @edition:r18
    Examples:
      | input                                            | what                       |
      | Unicast Media Flow Control                       | unicast-media-flow-control |
      | Queued Floor Requests with a cancel notification | queued-floor-requests      |
      | Floor Release Multi Talker                       | floor-release-multi-talker |

  @branch:7.2.3.1/silence @every-form
  Scenario Outline: <input> in 'O: silence' of a <call> call
    Given the call type is <call>
    And the floor is idle
    And some time has passed
    When Alice sends <input>
    Then the device discards it [<what>]

    Examples:
      | call    | input                                    | what                         |
      | group   | Floor Deny for the device                | floor-deny                   |
      | group   | Floor Release                            | floor-release                |
      | private | Floor Release                            | floor-release                |
      | group   | Floor Idle                               | floor-idle                   |
      | group   | Floor Revoke                             | floor-revoke                 |
      | group   | Floor Queue Position Request             | floor-queue-position-request |
      | group   | Floor Queue Position Info for the device | floor-queue-position-info    |
      | group   | Floor Ack                                | floor-ack                    |
      | group   | badly formatted Floor Taken              | badly-formatted              |
      | group   | badly formatted RTP                      | badly-formatted              |

    @edition:r18
    Examples:
      | call  | input                                            | what                       |
      | group | Unicast Media Flow Control                       | unicast-media-flow-control |
      | group | Queued Floor Requests with a cancel notification | queued-floor-requests      |
      | group | Floor Release Multi Talker                       | floor-release-multi-talker |

  @branch:7.2.3.1/has-no-permission @every-form
  Scenario Outline: <input> from <sender> in 'O: has no permission'
    Given Alice has the floor
    And some time has passed
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender | input                                    | what                         |
      | Bob    | Floor Request with priority 255          | floor-request                |
      | Bob    | Floor Taken                              | floor-taken                  |
      | Alice  | Floor Deny for the device                | floor-deny                   |
      | Alice  | Floor Idle                               | floor-idle                   |
      | Alice  | Floor Revoke                             | floor-revoke                 |
      | Bob    | Floor Queue Position Request             | floor-queue-position-request |
      | Alice  | Floor Queue Position Info for the device | floor-queue-position-info    |
      | Alice  | Floor Ack                                | floor-ack                    |
      | Alice  | badly formatted Floor Release            | badly-formatted              |
      | Alice  | badly formatted RTP                      | badly-formatted              |

    @edition:r18
    Examples:
      | sender | input                                            | what                       |
      | Alice  | Unicast Media Flow Control                       | unicast-media-flow-control |
      | Alice  | Queued Floor Requests with a cancel notification | queued-floor-requests      |
      | Alice  | Floor Release Multi Talker                       | floor-release-multi-talker |

  @edition:r13-silence
  Scenario: The grant of a private call lists nobody whom a discarded Floor Queue Position Info has named
    Given the call type is private
    And the device has joined the call
    And Alice has sent Floor Queue Position Info for the device
    And T203 has expired
    When Alice sends Floor Request
    Then the queue is empty [7.2.3.1/has-no-permission/floor-queue-position-info]

  @branch:7.2.3.1/has-permission @every-form
  Scenario Outline: <input> in 'O: has permission'
    Given the device has asked for the floor
    And Alice has sent Floor Taken
    And T201 has run out
    And some time has passed
    When Alice sends <input>
    Then the device discards it [<what>]

    Examples:
      | input                                             | what                      |
      | Floor Granted for the device                      | floor-granted             |
      | Floor Granted for the device with the queue Carol | floor-granted             |
      | Floor Granted for Bob                             | floor-granted             |
      | Floor Taken for Bob                               | floor-taken               |
      | Floor Deny for the device                         | floor-deny                |
      | Floor Idle                                        | floor-idle                |
      | Floor Revoke for the device                       | floor-revoke              |
      | Floor Queue Position Info for the device          | floor-queue-position-info |
      | Floor Ack                                         | floor-ack                 |
      | RTP                                               | rtp                       |
      | badly formatted Floor Request with priority 255   | badly-formatted           |
      | badly formatted RTP                               | badly-formatted           |

    @edition:r18
    Examples:
      | input                                            | what                       |
      | Unicast Media Flow Control                       | unicast-media-flow-control |
      | Queued Floor Requests with a cancel notification | queued-floor-requests      |
      | Floor Release Multi Talker                       | floor-release-multi-talker |

  @branch:7.2.3.1/pending-request @every-form
  Scenario Outline: <input> in 'O: pending request'
    Given Alice has the floor
    And the device has asked for the floor
    And T201 has expired
    And some time has passed
    When Alice sends <input>
    Then the device discards it [<what>]

    Examples:
      | input                                        | what                         |
      | Floor Release                                | floor-release                |
      | Floor Idle                                   | floor-idle                   |
      | Floor Revoke for the device                  | floor-revoke                 |
      | Floor Queue Position Request                 | floor-queue-position-request |
      | Floor Ack                                    | floor-ack                    |
      | badly formatted Floor Granted for the device | badly-formatted              |
      | badly formatted RTP                          | badly-formatted              |

    @edition:r18
    Examples:
      | input                                            | what                       |
      | Unicast Media Flow Control                       | unicast-media-flow-control |
      | Queued Floor Requests with a cancel notification | queued-floor-requests      |
      | Floor Release Multi Talker                       | floor-release-multi-talker |

  @branch:7.2.3.1/pending-granted @every-form
  Scenario Outline: <input> in 'O: pending granted'
    Given the device has the floor
    And Alice has sent Floor Request with priority 255
    And T205 has expired
    And some time has passed
    When Alice sends <input>
    Then the device discards it [<what>]

    Examples:
      | input                                    | what                         |
      | Floor Granted for the device             | floor-granted                |
      | Floor Granted for Bob                    | floor-granted                |
      | Floor Taken for Bob                      | floor-taken                  |
      | Floor Deny for the device                | floor-deny                   |
      | Floor Idle                               | floor-idle                   |
      | Floor Revoke for the device              | floor-revoke                 |
      | Floor Queue Position Request             | floor-queue-position-request |
      | Floor Queue Position Info for the device | floor-queue-position-info    |
      | Floor Ack                                | floor-ack                    |
      | badly formatted Floor Request            | badly-formatted              |
      | badly formatted RTP                      | badly-formatted              |

    @edition:r18
    Examples:
      | input                                            | what                       |
      | Unicast Media Flow Control                       | unicast-media-flow-control |
      | Queued Floor Requests with a cancel notification | queued-floor-requests      |
      | Floor Release Multi Talker                       | floor-release-multi-talker |

  @branch:7.2.3.1/queued @every-form
  Scenario Outline: <input> from <sender> in 'O: queued'
    Given Alice has the floor
    And the device is queued
    And some time has passed
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender | input                                     | what                         |
      | Bob    | Floor Request with priority 255           | floor-request                |
      | Bob    | Floor Taken                               | floor-taken                  |
      | Alice  | Floor Release                             | floor-release                |
      | Alice  | Floor Idle                                | floor-idle                   |
      | Alice  | Floor Revoke for the device               | floor-revoke                 |
      | Bob    | Floor Queue Position Request              | floor-queue-position-request |
      | Alice  | Floor Ack                                 | floor-ack                    |
      | Alice  | badly formatted Floor Deny for the device | badly-formatted              |
      | Alice  | badly formatted RTP                       | badly-formatted              |

    @edition:r18
    Examples:
      | sender | input                                            | what                       |
      | Alice  | Unicast Media Flow Control                       | unicast-media-flow-control |
      | Alice  | Queued Floor Requests with a cancel notification | queued-floor-requests      |
      | Alice  | Floor Release Multi Talker                       | floor-release-multi-talker |

  @branch:7.2.3.1/queued @every-form
  Scenario: Floor Release from a user in the queue that a grant has brought
    Given Alice has the floor
    And the device is queued
    And Alice has granted the floor to the device with the queue Carol
    When Carol sends Floor Release
    Then the device discards it [floor-release]
