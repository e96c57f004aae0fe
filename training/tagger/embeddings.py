"""Word vectors for the supertagger, averaged from a pretrained model's word-piece embeddings.

Only the model's input table and its tokenizer are read, so PyTorch is not needed.
`--model none` writes an empty table, for training without pretrained vectors.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated

import numpy as np
import spacy
import typer

from spacy_ccg.formats.source import read_lines
from spacy_ccg.pipeline.corpus import read_gold_tags
from spacy_ccg.tagging.batch import Floats
from spacy_ccg.tagging.embed import Pretrained
from spacy_ccg.tagging.kernels.spelling import normalize

from ..data.plain_text import text_files
from ..runs.command import run_command
from .pretrained import fetch

_TABLES = ("word_embeddings.weight", "embed_tokens.weight", "tok_embeddings.weight", "wte.weight")
_PIECE_BONUS = 3  # A word in the model's own vocabulary is common, so its count rises by this.


def read_table(folder: Path) -> Floats:
    from safetensors import safe_open  # Imported here, as `--model none` does not need it.

    for path in sorted(folder.glob("*.safetensors")):
        with safe_open(path, framework="numpy") as tensors:
            for key in tensors.keys():  # noqa: SIM118 (not a dict)
                if key.endswith(_TABLES):
                    return tensors.get_tensor(key).astype(np.float32)
    raise ValueError(f"{folder} has no .safetensors file with a tensor named like {_TABLES[0]}.")


def count_words(treebanks: Iterable[Path], texts: Iterable[str]) -> Counter[str]:
    """Counts of normalized words. Plain text is split as spaCy would split it."""
    forms = Counter(
        word for path in treebanks for gold in read_gold_tags(path) for word in gold.words
    )
    files = [file for path in texts for file in text_files(path)]
    chunks = Counter(chunk for file in files for line in read_lines(file) for chunk in line.split())
    tokenizer = spacy.blank("en").tokenizer
    for chunk, count in chunks.items():
        for token in tokenizer(chunk):
            forms[token.text] += count
    counts: Counter[str] = Counter()
    for form, count in forms.items():
        counts[normalize(form)] += count
    return counts


def embed_words(folder: Path, counts: Counter[str], size: int) -> Pretrained:
    """Vectors for the `size` commonest words, among those counted and the model's own."""
    from tokenizers import Tokenizer

    tokenizer, table = Tokenizer.from_file(str(folder / "tokenizer.json")), read_table(folder)
    tokenizer.no_padding()
    pieces = {normalize(piece.lstrip("Ġ▁")) for piece in tokenizer.get_vocab()}
    counts = counts + Counter({p: _PIECE_BONUS for p in pieces if p.isascii() and p.isalpha()})
    words, vectors = [], []
    for word in sorted(counts, key=lambda word: (-counts[word], word)):
        # The space makes byte-level tokenizers treat it as the start of a word.
        ids = tokenizer.encode(f" {word}", add_special_tokens=False).ids
        if ids and "\n" not in word:
            words.append(word)
            vectors.append(table[ids].mean(axis=0))
        if len(words) == size:
            break
    return Pretrained(words, np.array(vectors))


def embeddings(
    *,
    model: Annotated[str, typer.Option(help="A name on Hugging Face, a folder, or none.")],
    treebank: Annotated[list[Path] | None, typer.Option(help="An AUTO or .stagged file.")] = None,
    text: Annotated[
        list[str] | None, typer.Option(help="A text file, or a folder of them.")
    ] = None,
    words: Annotated[int, typer.Option(min=1, help="How many words to keep.")] = 32_000,
    output: Annotated[Path, typer.Option(help="The .npz file to write.")],
) -> None:
    """Average a pretrained model's word-piece embeddings into vectors for the commonest words."""
    if model == "none":
        pretrained = Pretrained([], np.zeros((0, 0), np.float32))
    else:
        folder = fetch(model, "tokenizer.json", "model.safetensors")
        counts = count_words(treebank or (), text or ())
        try:
            pretrained = embed_words(folder, counts, size=words)
        except ImportError as error:
            raise ValueError(f"{error}. Install the `train` extra.") from None
    output.parent.mkdir(parents=True, exist_ok=True)
    pretrained.save(output)
    print(f"Wrote vectors for {len(pretrained.words):,} words to {output}")


def main(arguments: Sequence[str] | None = None) -> None:
    run_command(embeddings, arguments)


if __name__ == "__main__":
    main()
