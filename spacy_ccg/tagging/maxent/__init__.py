"""The maximum entropy supertagger (2007, section 8)."""
