"""Convert one Penn tree, by the method of Hockenmaier and Steedman's CCGbank."""

from __future__ import annotations

from dataclasses import dataclass, field

from spacy_ccg.grammar.category import atom
from spacy_ccg.grammar.derivation import Tree, leaf
from spacy_ccg.grammar.quotes import restore_quotes

from ..check.fillers import Extraction, find_extractions
from .assign import derive
from .binarize import binarize
from .cleanup import remove_speech_repairs, tidy
from .heads import mark_roles
from .node import ConversionError, Node
from .reshape import reshape
from .traces import resolve_traces
from .words import CLOSE_QUOTE, OPEN_QUOTE, clean_words

_QUOTES = {OPEN_QUOTE: atom("LRB"), CLOSE_QUOTE: atom("RRB")}


@dataclass
class Conversion:
    """What became of a Penn tree: a derivation, or the cause of its rejection."""

    tree: Tree | None = None
    cause: str = ""
    is_sentence: bool = True
    has_trace: bool = False  # whether the Penn tree has a *T* or an *RNR*
    repaired_words: int = 0  # those that a speaker took back
    extractions: list[Extraction] = field(default_factory=list)


def convert(root: Node) -> Conversion:
    """Convert a tree, which is rewritten in the process."""
    result = Conversion(has_trace=any(node.null in ("*T*", "*RNR*") for node in root.walk()))
    clean_words(root)
    result.repaired_words = remove_speech_repairs(root)
    words = list(root.leaves())
    if not any(character.isalnum() for word in words for character in word.word):
        result.is_sentence = False
        result.cause = "only punctuation or symbols" if words else "only markup or speech repairs"
        return result
    quotes = [
        (position, leaf(_QUOTES[word.label], word.word, word.label))
        for position, word in enumerate(words)
        if word.label in _QUOTES
    ]
    try:
        tidy(root)
        result.extractions = find_extractions(root, {word: i for i, word in enumerate(words)})
        resolve_traces(root)
        reshape(root)
        mark_roles(root)
        binarize(root)
        tree = restore_quotes(derive(root), quotes)
        if [token.word for token in tree.leaves()] != [word.word for word in words]:
            raise ConversionError("words were lost or moved")
        result.tree = tree
    except ConversionError as error:
        result.cause = str(error)
    except RecursionError:
        result.cause = "nested too deeply"
    except (IndexError, StopIteration, ValueError):
        # The steps assume the guidelines' shapes. One tree that breaks them must not end a run.
        result.cause = "malformed tree"
    return result
