Feature: 6.2.4.1 A message or media that the state has no procedure for
  Each state is set up so that acting on the input would show. A message that can ask for an acknowledgement does.

  @branch:6.2.4.1/start-stop @every-form
  Scenario Outline: <input> in 'Start-stop'
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender     | input                                                    | what                         |
      | the server | Floor Request                                            | floor-request                |
      | the server | Floor Granted with acknowledgement asked                 | floor-granted                |
      | the server | Floor Taken for Alice with acknowledgement asked         | floor-taken                  |
      | the server | Floor Deny with acknowledgement asked                    | floor-deny                   |
      | the server | Floor Release with acknowledgement asked                 | floor-release                |
      | the server | Floor Idle with acknowledgement asked                    | floor-idle                   |
      | the server | Floor Revoke                                             | floor-revoke                 |
      | the server | Floor Queue Position Request                             | floor-queue-position-request |
      | the server | Floor Queue Position Info with acknowledgement asked     | floor-queue-position-info    |
      | the server | Floor Ack                                                | floor-ack                    |
      | Alice      | RTP                                                      | rtp                          |
      | the server | badly formatted Floor Granted with acknowledgement asked | badly-formatted              |

    @edition:r18
    Examples:
      | sender     | input                                                                      | what                       |
      | the server | Unicast Media Flow Control with acknowledgement asked                      | unicast-media-flow-control |
      | the server | Queued Floor Requests with a cancel result and acknowledgement asked       | queued-floor-requests      |
      | the server | Queued Floor Requests with a cancel notification and acknowledgement asked | queued-floor-requests      |
      | the server | Floor Release Multi Talker for Alice                                       | floor-release-multi-talker |

  @branch:6.2.4.1/has-no-permission @every-form
  Scenario Outline: <input> in 'U: has no permission'
    Given the floor is idle
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender     | input                                                 | what                         |
      | the server | Floor Request                                         | floor-request                |
      | the server | Floor Granted with acknowledgement asked              | floor-granted                |
      | the server | Floor Deny with acknowledgement asked                 | floor-deny                   |
      | the server | Floor Release with acknowledgement asked              | floor-release                |
      | the server | Floor Revoke                                          | floor-revoke                 |
      | the server | Floor Queue Position Request                          | floor-queue-position-request |
      | the server | Floor Queue Position Info with acknowledgement asked  | floor-queue-position-info    |
      | the server | Floor Ack                                             | floor-ack                    |
      | the server | badly formatted Floor Idle with acknowledgement asked | badly-formatted              |
      | Alice      | badly formatted RTP                                   | badly-formatted              |

    @edition:r18
    Examples:
      | sender     | input                                                 | what                       |
      | the server | Unicast Media Flow Control with acknowledgement asked | unicast-media-flow-control |

  @branch:6.2.4.1/pending-request @every-form
  Scenario Outline: <input> in 'U: pending Request'
    Given the device has asked for the floor
    And T101 has expired
    And some time has passed
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender     | input                                                    | what                         |
      | the server | Floor Request                                            | floor-request                |
      | the server | Floor Release with acknowledgement asked                 | floor-release                |
      | the server | Floor Idle with acknowledgement asked                    | floor-idle                   |
      | the server | Floor Queue Position Request                             | floor-queue-position-request |
      | the server | Floor Ack                                                | floor-ack                    |
      | the server | badly formatted Floor Granted with acknowledgement asked | badly-formatted              |
      | Alice      | badly formatted RTP                                      | badly-formatted              |

    @edition:r18
    Examples:
      | sender     | input                                                 | what                       |
      | the server | Unicast Media Flow Control with acknowledgement asked | unicast-media-flow-control |
      | the server | Floor Revoke                                          | floor-revoke               |

  @branch:6.2.4.1/has-permission @every-form
  Scenario Outline: <input> in 'U: has permission'
    Given the device has the floor
    And some time has passed
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender     | input                                                    | what                         |
      | the server | Floor Request                                            | floor-request                |
      | the server | Floor Taken for Alice with acknowledgement asked         | floor-taken                  |
      | the server | Floor Deny with acknowledgement asked                    | floor-deny                   |
      | the server | Floor Release with acknowledgement asked                 | floor-release                |
      | the server | Floor Idle with acknowledgement asked                    | floor-idle                   |
      | the server | Floor Queue Position Request                             | floor-queue-position-request |
      | the server | Floor Queue Position Info with acknowledgement asked     | floor-queue-position-info    |
      | the server | Floor Ack                                                | floor-ack                    |
      | Alice      | RTP                                                      | rtp                          |
      | the server | badly formatted Floor Granted with acknowledgement asked | badly-formatted              |
      | Alice      | badly formatted RTP                                      | badly-formatted              |

    @edition:r18
    Examples:
      | sender     | input                                                 | what                       |
      | the server | Unicast Media Flow Control with acknowledgement asked | unicast-media-flow-control |

  @branch:6.2.4.1/pending-release @every-form
  Scenario Outline: <input> in 'U: pending Release'
    Given the device has the floor
    And the user has released PTT
    And T100 has expired
    And some time has passed
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender     | input                                                 | what                         |
      | the server | Floor Request                                         | floor-request                |
      | the server | Floor Deny with acknowledgement asked                 | floor-deny                   |
      | the server | Floor Release with acknowledgement asked              | floor-release                |
      | the server | Floor Queue Position Request                          | floor-queue-position-request |
      | the server | Floor Queue Position Info with acknowledgement asked  | floor-queue-position-info    |
      | the server | Floor Ack                                             | floor-ack                    |
      | the server | badly formatted Floor Idle with acknowledgement asked | badly-formatted              |
      | Alice      | badly formatted RTP                                   | badly-formatted              |

    @edition:r18
    Examples:
      | sender     | input                                                 | what                       |
      | the server | Unicast Media Flow Control with acknowledgement asked | unicast-media-flow-control |

  @branch:6.2.4.1/queued @every-form
  Scenario Outline: <input> in 'U: queued'
    Given queueing is on
    And the device is queued
    And the user has asked for the queue position
    And some time has passed
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender     | input                                                    | what                         |
      | the server | Floor Request                                            | floor-request                |
      | the server | Floor Release with acknowledgement asked                 | floor-release                |
      | the server | Floor Queue Position Request                             | floor-queue-position-request |
      | the server | Floor Ack                                                | floor-ack                    |
      | the server | badly formatted Floor Granted with acknowledgement asked | badly-formatted              |
      | Alice      | badly formatted RTP                                      | badly-formatted              |

    @edition:r18
    Examples:
      | sender     | input                                                 | what                       |
      | the server | Unicast Media Flow Control with acknowledgement asked | unicast-media-flow-control |
      | the server | Floor Revoke                                          | floor-revoke               |

  @branch:6.2.4.1/releasing @every-form
  Scenario Outline: <input> in 'Releasing'
    Given the call type is broadcast
    And the device has the floor
    And the user has released PTT
    And the server has sent Floor Idle
    When <sender> sends <input>
    Then the device discards it [<what>]

    Examples:
      | sender     | input                                                    | what                         |
      | the server | Floor Request                                            | floor-request                |
      | the server | Floor Granted with acknowledgement asked                 | floor-granted                |
      | the server | Floor Taken for Alice with acknowledgement asked         | floor-taken                  |
      | the server | Floor Deny with acknowledgement asked                    | floor-deny                   |
      | the server | Floor Release with acknowledgement asked                 | floor-release                |
      | the server | Floor Idle with acknowledgement asked                    | floor-idle                   |
      | the server | Floor Revoke                                             | floor-revoke                 |
      | the server | Floor Queue Position Request                             | floor-queue-position-request |
      | the server | Floor Queue Position Info with acknowledgement asked     | floor-queue-position-info    |
      | the server | Floor Ack                                                | floor-ack                    |
      | Alice      | RTP                                                      | rtp                          |
      | the server | badly formatted Floor Granted with acknowledgement asked | badly-formatted              |

    @edition:r18
    Examples:
      | sender     | input                                                                      | what                       |
      | the server | Unicast Media Flow Control with acknowledgement asked                      | unicast-media-flow-control |
      | the server | Queued Floor Requests with a cancel result and acknowledgement asked       | queued-floor-requests      |
      | the server | Queued Floor Requests with a cancel notification and acknowledgement asked | queued-floor-requests      |
      | the server | Floor Release Multi Talker for Alice                                       | floor-release-multi-talker |

  @req:6.2.4.1/other-acts
  Scenario: PTT is released after a denial
    Given the device has asked for the floor
    And the server has sent Floor Deny
    When the user releases PTT
    Then the device discards it

  @req:6.2.4.1/other-acts
  Scenario: PTT is released after Floor Revoke
    Given the device has the floor
    And the server has sent Floor Revoke
    And some time has passed
    When the user releases PTT
    Then the device discards it

  @req:6.2.4.1/free-coding
  Scenario Outline: A grant with <form>
    Given the device has asked for the floor
    When the server sends Floor Granted with acknowledgement asked and <form>
    Then the device sends Floor Ack
    And the device is in 'U: has permission'

    Examples:
      | form                      |
      | its fields reversed       |
      | unknown fields            |
      | another message before it |
