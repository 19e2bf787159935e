Feature: 6.3.5.6.2 The grace begins

  @branch:6.3.5.6.2 @every-call
  Scenario: The grace begins
    Given Alice has the floor
    And Alice has sent RTP
    And some time has passed
    When T2 expires
    Then T8 starts [start-t8]
    And Alice gets no Floor Granted [nothing-else]
