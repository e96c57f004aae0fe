"""Word vectors for the supertagger, averaged from a pretrained model's word-piece embeddings.

Only the model's input table and its tokenizer are read, so PyTorch is not needed.
`--model none` writes an empty table, for training without pretrained vectors.
"""

import argparse
import importlib.util
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import spacy

from spacy_ccg.formats.source import read_lines
from spacy_ccg.pipeline.corpus import read_gold_tags
from spacy_ccg.tagging.batch import Floats
from spacy_ccg.tagging.embed import Pretrained
from spacy_ccg.tagging.kernels.spelling import normalize

_TABLES = ("word_embeddings.weight", "embed_tokens.weight", "tok_embeddings.weight", "wte.weight")
_PIECE_BONUS = 3  # being a word piece says that a word is common, as much as this many sightings


def find_model(name: str) -> Path:
    """The folder with tokenizer.json, at or under a path or an installed package."""
    roots = [name]
    if not Path(name).is_dir() and name.isidentifier():
        spec = importlib.util.find_spec(name)  # locates the package without running it
        roots = list(spec and spec.submodule_search_locations or [])
    for root in roots:
        for path in sorted(Path(root).rglob("tokenizer.json"), key=lambda path: len(path.parts)):
            return path.parent
    raise ValueError(f"{name} is not a folder or an installed package that holds tokenizer.json.")


def read_table(folder: Path) -> Floats:
    from safetensors import safe_open  # here, so that `--model none` works without it

    for path in sorted(folder.glob("*.safetensors")):
        with safe_open(path, framework="numpy") as tensors:
            for key in tensors.keys():  # noqa: SIM118 (not a dict)
                if key.endswith(_TABLES):
                    return tensors.get_tensor(key).astype(np.float32)
    raise ValueError(f"{folder} has no .safetensors file with a tensor named like {_TABLES[0]}.")


def text_files(name: str) -> list[Path]:
    """A file, or the .txt files of a folder other than its licences. An empty name gives none."""
    if not name or not Path(name).is_dir():
        return [Path(name)] if name else []
    return [path for path in sorted(Path(name).glob("*.txt")) if "LICEN" not in path.name.upper()]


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


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m training.embeddings", description=__doc__)
    parser.add_argument("--model", required=True, help="a model folder, or a package that has one")
    parser.add_argument(
        "--treebank", type=Path, action="append", default=[], help="an AUTO or .stagged file"
    )
    parser.add_argument(
        "--text", action="append", default=[], help="a text file, or a folder of them"
    )
    parser.add_argument("--words", type=int, default=32_000, help="how many words to keep")
    parser.add_argument("--output", type=Path, required=True)
    options = parser.parse_args(arguments)
    if options.words < 1:
        parser.error("--words must be at least 1")
    try:
        if options.model == "none":
            pretrained = Pretrained([], np.zeros((0, 0), np.float32))
        else:
            folder = find_model(options.model)
            counts = count_words(options.treebank, options.text)
            pretrained = embed_words(folder, counts, options.words)
        options.output.parent.mkdir(parents=True, exist_ok=True)
        pretrained.save(options.output)
    except (ImportError, OSError, ValueError) as error:
        parser.exit(1, f"error: {error}\n")
    print(f"Wrote vectors for {len(pretrained.words):,} words to {options.output}")


if __name__ == "__main__":
    main()
