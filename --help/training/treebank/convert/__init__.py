"""From a Penn-style tree to a CCG derivation."""
