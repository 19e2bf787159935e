# A radio that a person works when asked: see docs/testing-a-handset.md.
name: my-radio

control:
  # Remove what the radio has no button or menu for: those scenarios become not_observable.
  operator: [press, release, call, hangup, cancel, queue_position]
