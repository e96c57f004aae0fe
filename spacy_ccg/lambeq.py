"""A parser for lambeq that downloads nothing. It needs `pip install spacy_ccg[lambeq]`."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from .batch.running import make_sentence
from .formats.candc import candc_tree
from .grammar.category import FORWARD, Category
from .grammar.derivation import Tree
from .grammar.sentence import TaggedSentence
from .pipeline.parses import analyses

try:
    from lambeq import CCGParser, CCGRule, CCGTree, CCGType, VerbosityLevel
    from tqdm.auto import tqdm
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f'{error}. Install lambeq with: pip install "spacy_ccg[lambeq]"', name=error.name
    ) from error

__all__ = ["ParseError", "SpacyCCGParser"]

_ATOMS = {
    "N": CCGType.NOUN,
    "NP": CCGType.NOUN_PHRASE,
    "S": CCGType.SENTENCE,
    "PP": CCGType.PREPOSITIONAL_PHRASE,
    "conj": CCGType.CONJUNCTION,
}
_RULES = {
    "lex": CCGRule.LEXICAL,
    "lx": CCGRule.UNARY,
    "fa": CCGRule.FORWARD_APPLICATION,
    "ba": CCGRule.BACKWARD_APPLICATION,
    "fc": CCGRule.FORWARD_COMPOSITION,
    "bc": CCGRule.BACKWARD_COMPOSITION,
    "fxc": CCGRule.FORWARD_CROSSED_COMPOSITION,
    "bxc": CCGRule.BACKWARD_CROSSED_COMPOSITION,
    "gfc": CCGRule.GENERALIZED_FORWARD_COMPOSITION,
    "gbc": CCGRule.GENERALIZED_BACKWARD_COMPOSITION,
    "gfxc": CCGRule.GENERALIZED_FORWARD_CROSSED_COMPOSITION,
    "gbxc": CCGRule.GENERALIZED_BACKWARD_CROSSED_COMPOSITION,
    "lp": CCGRule.REMOVE_PUNCTUATION_LEFT,
    "rp": CCGRule.REMOVE_PUNCTUATION_RIGHT,
    "conj": CCGRule.CONJUNCTION,
}


class ParseError(ValueError):
    """A sentence is empty, or no derivation spans it."""


class SpacyCCGParser(CCGParser):
    """Stands in for lambeq's BobcatParser.

    `model` is a pipeline, or its name or folder. `root_cats` limits the root categories, as in
    `["S[dcl]"]`, of a pipeline that is given by name.
    """

    def __init__(
        self,
        model: str | Path | Language = "spacy_ccg",
        root_cats: Iterable[str] | None = None,
        verbose: str = VerbosityLevel.SUPPRESS.value,
    ) -> None:
        roots = None if root_cats is None else list(root_cats)
        super().__init__(root_cats=roots, verbose=verbose)
        if not isinstance(model, Language):
            config = {} if roots is None else {"components.ccg_parser.roots": roots}
            model = spacy.load(model, config=config)
        elif roots is not None:
            raise ValueError("Set roots in the loaded pipeline's ccg_parser, not by root_cats.")
        if "ccg_parser" not in {model.pipe_factories[name] for name in model.pipe_names}:
            raise ValueError("The pipeline has no ccg_parser.")
        self.nlp = model

    def sentences2trees(
        self,
        sentences: Iterable[Any],
        tokenised: bool = False,
        suppress_exceptions: bool = False,
        verbose: str | None = None,
    ) -> list[CCGTree | None]:
        """A tree for each string, or list of tokens, which is always taken as one sentence."""
        if isinstance(sentences, str):
            raise ValueError("Give a list of sentences, or call sentence2tree.")
        docs = [
            make_sentence(self.nlp, _checked(sentence, tokenised=tokenised))
            for sentence in sentences
        ]
        quiet = (verbose or self.verbose) != VerbosityLevel.PROGRESS.value
        trees: list[CCGTree | None] = []
        parsed = self.nlp.pipe(docs)
        for doc in tqdm(parsed, desc="Parsing", total=len(docs), leave=False, disable=quiet):
            found = analyses(doc)
            if len(found) == 1 and found[0].complete:
                trees.append(to_ccg_tree(found[0].tree))
            elif suppress_exceptions:
                trees.append(None)
            else:
                raise ParseError(f"No derivation spans {doc.text!r}.")
        return trees


def _checked(sentence: Any, *, tokenised: bool) -> str | TaggedSentence:
    if isinstance(sentence, str) == tokenised:
        kind = "list of tokens" if tokenised else "string"
        raise ValueError(f"With tokenised={tokenised} a sentence is a {kind}, not {sentence!r}.")
    if not tokenised:
        return sentence
    words = [word for word in map(str, sentence) if word.strip()]
    if not words:
        return ""
    return TaggedSentence.from_supertags(words, pos=[""] * len(words), supertags=[[]] * len(words))


def to_ccg_tree(tree: Tree) -> CCGTree:
    """lambeq's form of a complete derivation. `metadata["original"]` has each full category."""

    def visit(node: Tree, children: list[CCGTree]) -> CCGTree:
        rule = _RULES.get(node.rule, CCGRule.UNKNOWN)
        if node.rule == "tr":
            forward = node.category.slash == FORWARD
            rule = CCGRule.FORWARD_TYPE_RAISING if forward else CCGRule.BACKWARD_TYPE_RAISING
        text = node.word or None
        if node.rule in ("lp", "rp") and _type(node.category) == CCGType.PUNCTUATION:
            # lambeq cannot draw one mark that absorbs another, so they become one leaf.
            text, rule, children = " ".join(c.text for c in children), CCGRule.LEXICAL, []
        return CCGTree(
            text,
            rule=rule,
            biclosed_type=_type(node.category),
            children=children,
            metadata={"original": node.category.text},
        )

    return candc_tree(tree).fold(visit)


@lru_cache(maxsize=8192)
def _type(category: Category) -> CCGType:
    if category.is_atomic:
        return _ATOMS.get(category.base, CCGType.PUNCTUATION)
    return _type(category.result).slash(category.slash, _type(category.argument))
