"""Notes in words: where they are written, and what counts against a member in each."""
