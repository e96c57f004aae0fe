"""A CCG parser for spaCy. `spacy.load("spacy_ccg")` gives the bundled English pipeline."""

# Every spaCy process imports this package through its entry points, so it imports next to nothing.
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from spacy.language import Language

__version__ = "0.1.0"
__all__ = ["__version__", "load"]

_PIPELINE = Path(__file__).parent / "en_pipeline"


def load(**overrides: Any) -> "Language":
    """Load the bundled English pipeline. Takes the keyword arguments of `spacy.load`."""
    from spacy.util import load_model_from_path

    if not (_PIPELINE / "config.cfg").is_file():
        raise OSError(
            "This copy of spacy_ccg has no bundled pipeline. Reinstall it, or train one with "
            "`spacy project run all` and `spacy project run bundle`."
        )
    return load_model_from_path(_PIPELINE, **overrides)
