"""Logical forms, composed along a derivation, and proofs over them."""
