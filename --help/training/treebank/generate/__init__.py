"""Training sentences made by rule, and variants of real ones."""
