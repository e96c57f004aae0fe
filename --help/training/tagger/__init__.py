"""Training the supertaggers."""
