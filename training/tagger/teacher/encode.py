"""Has the frozen transformer read many sentences before the layers above it ask for them."""

from collections.abc import Sequence

from tqdm import tqdm

from spacy_ccg.tagging.batch import group_by_length
from spacy_ccg.tagging.transformer.reader import WordReader

_CHUNK_WORDS = 10_000  # The most that is lost when a run is killed.


def fill_cache(reader: WordReader, sentences: Sequence[Sequence[str]]) -> None:
    """Sentences go in order of length, since an encoder in PyTorch pads them."""
    if reader.cache:
        groups = group_by_length(list(map(len, sentences)), _CHUNK_WORDS)
        for group in tqdm(groups, "Encoding", leave=False, disable=None):
            reader.read([sentences[index] for index in group])
