"""A projective tree over a sentence's words, in the labels of spaCy's English pipelines.

`arcs` walks a derivation, and at each step hangs the head word of one child on that of the other.
`joins` says which, `labels` names the arc, and `phrases` holds the little that both need to know.
"""
