"""Makes the package's lemma table from WordNet: `python -m training.data.lemma_table --help`."""

import json
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

from spacy_ccg.formats.source import open_output
from spacy_ccg.relations.lexicon import TABLE, VERSION

from ..runs.command import run_command
from .wordnet import WORD_CLASSES, WordNet


def _is_plain(word: str) -> bool:
    """Names are left out, and so are compounds, which inflect as their last part does."""
    return word.isalpha() and word.islower()


def _entry(wordnet: WordNet, word_class: str, counts: Counter[str]) -> dict[str, Any]:
    words = {w for synset in wordnet.synsets(word_class) for w in synset.words if _is_plain(w)}
    irregular = {
        form: max(bases, key=counts.__getitem__)
        for form, bases in sorted(wordnet.exceptions(word_class).items())
        if _is_plain(form)
    }
    return {
        "words": " ".join(sorted(words, key=lambda word: (-counts[word], word))),
        "counts": " ".join(map(str, sorted(filter(None, map(counts.get, words)), reverse=True))),
        "irregular": irregular,
    }


def build_table(
    wordnet: Annotated[Path, typer.Option(help="The folder of WordNet's database files.")],
    output: Path = TABLE,
) -> None:
    """Write each word class's base forms and irregular forms, with WordNet's notice."""
    source = WordNet(wordnet)
    counts = source.counts()
    table = {
        "version": VERSION,
        "notice": source.notice().splitlines(),
        "classes": {name: _entry(source, name, counts[name]) for name in WORD_CLASSES},
    }
    with open_output(output) as file:
        print(json.dumps(table, indent=0, separators=(",", ":")), file=file)
    print(f"Wrote {output.stat().st_size:,} bytes to {output}")


if __name__ == "__main__":
    run_command(build_table)
