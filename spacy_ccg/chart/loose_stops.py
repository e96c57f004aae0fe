"""For models without `stop_at_root`, whose charts absorb a final stop anywhere.

Their weights were trained on such charts, so they keep them, and the derivation is mended after.
"""

from .parse import Parse


def raise_final_stop(parse: Parse) -> Parse:
    """Move a final stop up to the root, where tools expect it. No dependency changes."""
    categories = [c for i, c in enumerate(parse.categories.split(" ")) if i not in parse.aside]
    if categories[-1] != ".":
        return parse
    steps = parse.steps.split(" ")
    last = len(steps) - 1 - steps[::-1].index("lex")
    if last + 2 < len(steps) and steps[last + 1].startswith("rp="):
        del steps[last : last + 2]
        steps += ["lex", "rp=" + steps[-1].partition("=")[2]]
    return parse._replace(steps=" ".join(steps))
