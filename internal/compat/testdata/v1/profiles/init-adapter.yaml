name: my-stack
transport: lockstep
control:
  command: [floorcheck, serve]
