"""What was not understood, and whom it counts against. `weighing.py` is the way in."""
