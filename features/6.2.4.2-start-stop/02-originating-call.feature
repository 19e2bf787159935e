Feature: 6.2.4.2.2 Call established, originating

  @branch:6.2.4.2.2/implicit-request
  Rule: the call asks for the floor

    @every-call
    Scenario: The device awaits the grant
      When the device originates the call with an implicit request
      Then T101 starts [start-t101]
      And C101 is 1 [reset-c101]
      And the device is in 'U: pending Request' [enter-pending-request]
      And nothing else changes [nothing-else]

  @branch:6.2.4.2.2/no-implicit-request
  Rule: the call does not ask for the floor

    @every-call
    Scenario: The device listens
      When the device originates the call
      Then the device is in 'U: has no permission' [enter-has-no-permission]
      And nothing else changes [nothing-else]
