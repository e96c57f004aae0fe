"""Everything that the extensions give, as plain data that can be compared."""


def annotations(text):
    """Of a Doc or a Span. Words are counted without white space, from the first."""
    words = [token for token in text if not token.text.isspace()]
    place = {token.i: k for k, token in enumerate(words)}

    def nodes(node):
        span = place[node.span.start], place[node.span.end - 1]
        return [node.category, node.rule, *span, *map(nodes, node.children)]

    return {
        "categories": [token._.ccg_category for token in words],
        "supertags": [[list(pair) for pair in token._.ccg_supertags] for token in words],
        "deps": [
            [place[d.head.i], d.category, d.slot, place[d.argument.i], d.via, d.probability]
            for d in text._.ccg_deps
        ],
        "derivations": [[d.is_complete, d.score, nodes(d)] for d in text._.ccg_derivations],
        "grs": [[r.label, place[r.head.i], place[r.dependent.i]] for r in text._.ccg_grs],
        "predicates": [
            [place[p.token.i], *([a.role, place[a.token.i]] for a in p.arguments)]
            for p in text._.ccg_predicates
        ],
    }


def leaves(derivation):
    """The indices of a derivation's tokens, in order."""
    found, stack = [], [derivation]
    while stack:
        node = stack.pop()
        stack += reversed(node.children)
        if not node.children:
            found.append(node.span.start)
    return found
