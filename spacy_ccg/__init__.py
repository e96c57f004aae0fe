"""A CCG parser for spaCy. `spacy.load("spacy_ccg")` gives the bundled English pipeline."""

# Every spaCy process imports this package through its entry points, so it imports next to nothing.
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, overload

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc

    from .logic.formula import Formula
    from .pipeline.rendering import Drawable

__version__ = "0.1.0"
__all__ = ["__version__", "entails", "export", "load", "load_trf", "render"]


def load(*, full: bool = False, **overrides: Any) -> "Language":
    """Load the bundled English pipeline. Takes the keyword arguments of `spacy.load`.

    With `full`, every component is enabled, so that a Doc also gets entities and a tree.
    """
    from .pipeline import bundled

    return bundled.load_fast(full=full, **overrides)


def load_trf(
    encoder: str | os.PathLike[str] | None = None,
    *,
    effort: float = 1.0,
    full: bool = False,
    **overrides: Any,
) -> "Language":
    """Load the more accurate and slower English pipeline, which needs the `trf` extra.

    Its frozen encoder comes from Hugging Face, or from the folder `encoder`. With an `effort` below
    1 it reads only about that share of ordinary text: the sentences of which the fast pipeline is
    least sure. The other keyword arguments are those of `load`.
    """
    from .pipeline import bundled

    return bundled.load_trf(encoder, effort=effort, full=full, **overrides)


def render(
    parsed: "Drawable | Iterable[Drawable]",
    style: Literal["derivation", "deps", "both", "facts"] = "derivation",
    *,
    page: bool = False,
) -> str:
    """Draw a Doc, a Span or a Derivation, or several, as one SVG picture or as an HTML page.

    The style "facts" marks the parts of each fact in the text of a Doc or Span.
    The result is self-contained, and shows itself in a notebook.
    """
    from .pipeline import rendering

    return rendering.render(parsed, style, page)


@overload
def export(  # type: ignore[overload-overlap]
    docs: "Doc | Iterable[Doc]", format: Literal["parquet"]
) -> bytes: ...
@overload
def export(docs: "Doc | Iterable[Doc]", format: str) -> str: ...
def export(docs: "Doc | Iterable[Doc]", format: str) -> str | bytes:
    """The text of a file that holds the Docs' parses, in a format such as "auto" or "prolog".

    The formats "table", "csv", "tsv", "jsonl" and "parquet" hold their facts. Parquet is bytes.
    """
    from .pipeline import rendering

    return rendering.export(docs, format)


def entails(
    premises: str | Iterable[str],
    hypothesis: str,
    *,
    axioms: "str | Formula | Iterable[str | Formula]" = (),
    steps: int | None = None,
    nlp: "Language | None" = None,
) -> Literal["yes", "no", "unknown"]:
    """Whether the hypothesis follows from the premises ("yes"), or its negation does ("no").

    It needs the `logic` extra. `axioms` are further formulas to assume, in NLTK's syntax, `steps`
    limits Z3's work, and `nlp` parses in place of the bundled pipeline. Premises that contradict
    each other give a warning and "unknown".
    """
    from .pipeline import inference

    return inference.entails(premises, hypothesis, axioms, steps, nlp)
