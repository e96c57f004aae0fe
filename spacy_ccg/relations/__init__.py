"""Grammatical relations (2007, section 11) and predicate frames, read off a parse."""
