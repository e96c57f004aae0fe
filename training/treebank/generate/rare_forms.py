"""Forms that people write and the treebanks hardly have. None changes a dependency."""

from random import Random

from spacy_ccg.grammar.category import atom
from spacy_ccg.grammar.derivation import Tree, leaf
from spacy_ccg.grammar.quotes import restore_quotes

from .leaves import rename

_CLITICS = ("n't", "'re", "'ve", "'m", "'ll")
_LISTED = ("S[to]\\NP", "S[b]\\NP")  # The items of a legal list.
_SHORTEST_ABBREVIATED = 7


def _insert(tree: Tree, position: int, marks: list[Tree]) -> Tree:
    """Put punctuation before a word, on the widest constituent that ends there."""
    return restore_quotes(tree, list(enumerate(marks, start=position)))


def add_footnote(tree: Tree, random: Random) -> Tree:
    """Put a mark such as `[3]` after a stop, a comma or a noun, as one token or as three."""
    leaves = tree.leaves()
    after_marks = [i + 1 for i, node in enumerate(leaves) if node.word in (".", ",", ";")]
    after_nouns = [i + 1 for i, node in enumerate(leaves) if node.category.text == "N"]
    places = random.choice([after_marks, after_nouns]) or after_marks or after_nouns
    if not places:
        return tree
    number = random.randint(1, random.choice([9, 60]))
    one, three = [(f"[{number}]", "-RRB-")], [("[", "-LRB-"), (str(number), "CD"), ("]", "-RRB-")]
    several = [(f"[{number}{random.choice(',-–')}{number + 2}]", "-RRB-")]
    words = random.choice([one, one * 2, several, several, three, three])
    marks = [leaf(atom("RRB"), word, pos) for word, pos in words]
    return _insert(tree, random.choice(places), marks)


def split_contraction(tree: Tree, random: Random) -> Tree:
    """Write `did n't` as `didn ' t`, `didn 't` or `did nt`, and `we 're` as `we ' re`."""
    leaves = tree.leaves()
    words = [node.word.replace("’", "'") for node in leaves]
    places = [i for i in range(1, len(words)) if words[i] in _CLITICS]
    if not places:
        return tree
    place = random.choice(places)
    letters, _, ending = words[place].partition("'")
    # The first is commonest, since spaCy's tokenizer makes it of a space on either side.
    form = random.choices(["three tokens", "two tokens", "no apostrophe"], weights=[4, 1, 1])[0]
    if form == "no apostrophe":
        return rename(tree, place, letters + ending)
    tree = rename(tree, place - 1, leaves[place - 1].word + letters)
    if form == "two tokens":
        return rename(tree, place, "'" + ending)
    return _insert(rename(tree, place, ending), place, [leaf(atom("RRB"), "'", "''")])


def abbreviate(tree: Tree, random: Random) -> Tree:
    """Cut a noun short. No tokenizer knows the result, so its stop is a token of its own."""
    leaves = tree.leaves()
    places = [
        i
        for i, node in enumerate(leaves[:-1])
        if node.pos == "NN"
        and len(node.word) >= _SHORTEST_ABBREVIATED
        and node.word.isalpha()
        and leaves[i + 1].word.isalnum()
    ]
    if not places:
        return tree
    place = random.choice(places)
    short = leaves[place].word[: random.randint(3, 5)].rstrip("aeiou")
    if len(short) < 2:
        return tree
    return _insert(rename(tree, place, short), place + 1, [leaf(atom("."), ".", ".")])


def punctuate_as_list(tree: Tree, random: Random) -> Tree:
    """Write coordinated infinitives as a contract does: `agrees : to pay ; to wait ; and to go`."""
    semicolon, colon = leaf(atom(";"), ";", ":"), leaf(atom(":"), ":", ":")
    has_colon = random.random() < 0.5

    def is_comma(node: Tree) -> bool:
        return node.word == "," and node.category.text == ","

    def with_semicolons(node: Tree) -> Tree:
        """Put one between the items, in place of any comma there."""
        if is_comma(node):
            return semicolon
        if node.rule in ("lp", "rp", "conj") or _is_list(node):
            node = node._replace(children=tuple(map(with_semicolons, node.children)))
        if _is_list(node):
            first, rest = (child.leaves() for child in node.children)
            if ";" not in (first[-1].word, rest[0].word):
                return _insert(node, len(first), [semicolon])
        return node

    def visit(node: Tree, children: list[Tree]) -> Tree:
        is_inner = _is_list(node) or node.category.text.endswith("[conj]")
        if not is_inner and len(children) == 2 and _is_list(children[1]):
            items = with_semicolons(children[1])
            if has_colon and node.rule == "fa" and children[0].leaves()[-1].word.isalpha():
                items = Tree(items.category, "lp", (colon, items))
            children[1] = items
        return node._replace(children=tuple(children))

    return tree.fold(visit)


def _is_list(node: Tree) -> bool:
    return (
        node.category.text in _LISTED
        and len(node.children) == 2
        and node.children[1].category.text.endswith("[conj]")
    )


# Each form, and its share of the sentences that could have it. About 3% of all get one.
_FORMS = (
    (add_footnote, 0.008),
    (split_contraction, 0.2),
    (abbreviate, 0.004),
    (punctuate_as_list, 0.35),
)


def add_rare_forms(tree: Tree, random: Random) -> Tree:
    for form in [form for form, share in _FORMS if random.random() < share]:
        tree = form(tree, random)
    return tree
