# A radio that nobody touches: see docs/testing-a-handset.md.
name: my-radio

# Packets alone reach only what a radio does in a private call that it answers by itself.
control: none
