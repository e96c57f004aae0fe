"""Regroups a derivation, so that words which mean something only together are one leaf.

The grammar takes *at most three* for an adjective and *New York* for a compound. Here the first
becomes a determiner and the second a name.
"""

from ..grammar.category import FORWARD, Category, functor
from ..grammar.derivation import Tree, leaf
from ..grammar.rules import CONTENT_CHILD
from ..grammar.scheme import ENGLISH
from ..relations.lemmas import lemmatize
from ..relations.lexicon import lexicon
from .numerals import value_of
from .shapes import DETERMINER, NOUN, NOUN_PHRASE
from .table import lookup

_LONGEST_NAME = 6  # In letters, for a word that is not tagged as one.
NAME = "NAME"  # The tag of a leaf that is a constant.
COUNT_COMPARATIVES = {"more": "than (more)", "fewer": "than (fewer)", "less": "than (fewer)"}
_VERB_PHRASE = Category.parse("S\\NP")
_ADVERB = Category.parse("(S\\NP)\\(S\\NP)")
_FLOATING = ("all", "each", "both")
_LONGEST_PHRASE = 6  # Leaves.


def regroup(tree: Tree) -> Tree:
    def visit(node: Tree, children: list[Tree]) -> Tree:
        if not children:
            return node
        node = _join(node._replace(children=tuple(children)))
        if node.rule == "fa" and node.category is NOUN and _is_sum(node.children[1]):
            return _distribute(node)
        if node.rule == "fa" and node.category.skeleton is _VERB_PHRASE:
            return _raise_than(node)
        if node.rule == "ba" and node.children[0].category is NOUN_PHRASE:
            node = _unfloat(node)
        return _noun_phrase(node) if node.category is NOUN_PHRASE and node.children else node

    return tree.fold(visit)


def determiner_key(phrase: str) -> tuple[str, int]:
    """How the table spells a determiner, with `#` for its number, and that number."""
    words = phrase.lower().split(" ")
    for start in range(len(words)):
        for stop in range(len(words), start, -1):
            number = value_of(" ".join(words[start:stop]))
            key = " ".join([*words[:start], "#", *words[stop:]])
            if number is not None and lookup(key, "determiner"):
                return key, number
    return phrase.lower(), 0


def conjunction_of(conjunct: Tree) -> str:
    """The words that join an `X[conj]` on. A comma in a list has those of the list's end."""
    while conjunct.children:
        first, rest = conjunct.children[0], conjunct.children[-1]
        if first.category.text == "conj":
            return " ".join(word.word.lower() for word in first.leaves())
        if not conjunct.category.conj and conjunct.rule != "coord":
            break
        conjunct = first if conjunct.rule == "rp" else rest
    return ""


def _first_leaves(node: Tree) -> list[Tree]:
    """As many as a phrase can have, and one more."""
    found: list[Tree] = []
    stack = [node]
    while stack and len(found) <= _LONGEST_PHRASE:
        top = stack.pop()
        stack += reversed(top.children)
        if not top.children:
            found.append(top)
    return found


def _join(node: Tree) -> Tree:
    """One leaf for a hyphenated word, a number or a phrase of the table."""
    leaves = _first_leaves(node)
    if len(leaves) > _LONGEST_PHRASE or node.category.conj or node.rule == "fragments":
        return node
    words = [word.word for word in leaves]
    if len(words) % 2 and {word.pos for word in leaves[1::2]} == {"HYPH"}:
        return leaf(node.category, "".join(words), leaves[-1].pos)
    if len(words) > 1 and value_of(" ".join(words)) is not None:
        return leaf(node.category, " ".join(words), "CD")
    phrase = " ".join(lemmatize(word.word, word.pos).lower() for word in leaves)
    classes = ["term", "operator", "subordinator"] if len(words) > 1 else ["term"]
    if any(lookup(phrase, word_class, node.category) for word_class in classes):
        return leaf(node.category, phrase)
    return node


def _noun_phrase(node: Tree) -> Tree:
    """Find the determiner, which is the longest in the table that leaves a noun after it."""
    if node.rule == "lx" and _is_list(node.children[0]):
        return _distribute(node)
    words = [word.word for word in _first_leaves(node)]
    for length in range(len(words) - 1, 0, -1):
        phrase, noun = " ".join(words[:length]).lower(), _without_first(node, length)
        if noun is None or noun.category not in (NOUN, NOUN_PHRASE):
            continue
        if not lookup(determiner_key(phrase)[0], "determiner"):
            phrase = phrase.removesuffix(" of")
        if not lookup(determiner_key(phrase)[0], "determiner"):
            continue
        if noun.category is NOUN_PHRASE:
            if noun.rule == "coord":
                break  # *Both Ana and Bo* has no determiner.
            noun = Tree(NOUN, "lx", (noun,))  # *All of the dogs* is *all dogs*.
        noun = _named(noun) if phrase == "the" else noun
        node = Tree(NOUN_PHRASE, "fa", (leaf(DETERMINER, phrase, "DT"), noun))
        return _distribute(node) if _is_sum(noun) else node
    return node._replace(children=(_named(node.children[0]),)) if node.rule == "lx" else node


def _unfloat(clause: Tree) -> Tree:
    """*The dogs have all left* is *all the dogs have left*. The second *all* means nothing."""
    subject, predicate = clause.children
    if subject.rule == "coord" or predicate.category.skeleton is not _VERB_PHRASE:
        return clause
    for word in _first_leaves(predicate)[:2]:
        if word.category.base != "S":
            break
        if word.word.lower() in _FLOATING and ENGLISH.is_modifier(word.category):
            children = leaf(DETERMINER, "all", "DT"), Tree(NOUN, "lx", (subject,))
            return clause._replace(children=(Tree(NOUN_PHRASE, "fa", children), predicate))
    return clause


def _raise_than(phrase: Tree) -> Tree:
    """In *sold more boats than Bo*, Bo is compared with the seller, and so modifies the verb."""
    verb, thing = phrase.children
    if thing.rule != "ba" or thing.category is not NOUN_PHRASE or thing.children[1].rule != "fa":
        return phrase
    counted, (than, standard) = thing.children[0], thing.children[1].children
    is_count = _first_leaves(counted)[0].word.lower() in COUNT_COMPARATIVES
    if not is_count or than.word.lower() != "than" or standard.category is not NOUN_PHRASE:
        return phrase
    than = than._replace(category=functor(_ADVERB, FORWARD, NOUN_PHRASE))
    children = phrase._replace(children=(verb, counted)), Tree(_ADVERB, "fa", (than, standard))
    return Tree(phrase.category, "ba", children)


def _without_first(node: Tree, count: int) -> Tree | None:
    """What remains after some leaves, if that is a constituent."""
    if count == 0 or not node.children:
        return None if count else node
    first, last = node.children[0], node.children[-1]
    skipped = 0 if len(node.children) == 1 else len(_first_leaves(first))
    if skipped <= count:
        return _without_first(last, count - skipped)
    # *Few big* may have been composed before it took *dogs*.
    rest = _without_first(first, count) if first.rule == "fc" else None
    if rest and ENGLISH.is_modifier(rest.category):
        return Tree(last.category, node.rule, (rest, last))
    return None


def _is_list(noun: Tree) -> bool:
    return noun.category is NOUN and noun.rule == "coord"


def _is_sum(noun: Tree) -> bool:
    """A list with *or* stays whole, since *no cat or dog* is not *no cat or no dog*."""
    return _is_list(noun) and conjunction_of(noun.children[1]) != "or"


def _distribute(phrase: Tree) -> Tree:
    """*An old cat and dog* is *an old cat and an old dog*, and not one thing that is both."""
    *before, nouns = phrase.children

    def visit(noun: Tree) -> Tree:
        category = phrase.category.with_conj(noun.category.conj)
        if _is_list(noun) or (noun.category.conj and noun.rule in ("conj", "lp", "rp")):
            children = tuple(
                visit(child) if place == CONTENT_CHILD.get(noun.rule, place) else child
                for place, child in enumerate(noun.children)
            )
            return Tree(category, noun.rule, children)
        if noun.category is not NOUN:
            return Tree(category, "lx", (noun,))
        conjunct = phrase._replace(children=(*before, noun))
        return _noun_phrase(conjunct) if category is NOUN_PHRASE else conjunct

    return visit(nouns)


def _named(noun: Tree) -> Tree:
    """The noun with the proper nouns at its end as one name."""
    if noun.category is not NOUN:
        return noun
    leaves = _first_leaves(noun)
    if len(leaves) <= _LONGEST_PHRASE and all(map(is_proper, leaves)):
        return leaf(NOUN, " ".join(word.word for word in leaves), NAME)
    if noun.rule in ("fa", "lp"):
        return noun._replace(children=(noun.children[0], _named(noun.children[1])))
    return noun


def _looks_like_name(word: str) -> bool:
    """The tagger cannot tell a rare name from a noun that opens a sentence. Terms are longer."""
    is_short = len(word) <= _LONGEST_NAME
    return is_short and word.istitle() and not lexicon("noun").counts.get(word.lower())


def is_proper(word: Tree) -> bool:
    """Codes and years, such as *B52* and *1992*, are names however they are tagged."""
    is_code = word.pos == "NN" and (word.word.isupper() or not word.word[:1].isalpha())
    if word.pos == "NN" and word.category is NOUN and _looks_like_name(word.word):
        return True
    return word.pos in ("NNP", NAME) or is_code or (word.pos == "CD" and word.category is NOUN)
