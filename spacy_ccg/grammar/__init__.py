"""Categories, markup, combinators and derivations: the only statement of the rules."""
