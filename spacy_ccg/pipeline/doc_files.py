"""Reads and writes .spacy files with their user data, many times as fast as `DocBin` alone."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

import srsly
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ..formats.source import PathLike, replacing

_MSGPACK_NONE, _MSGPACK_ARRAY = b"\xc0", b"\xdd"


def read_docs(path: PathLike, vocab: Vocab) -> Iterator[Doc]:
    if path == "-":
        raise ValueError("A .spacy file cannot come from standard input. Name the file.")
    data = Path(path).read_bytes()
    try:
        docs = DocBin().from_bytes(data)
        # Each call of srsly takes a millisecond, so the Docs' user data is read as one array.
        packed = [own or _MSGPACK_NONE for own in docs.user_data]
        array = _MSGPACK_ARRAY + len(packed).to_bytes(4, "big") + b"".join(packed)
        user_data: Any = srsly.msgpack_loads(array, use_list=False)
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{path} is not a .spacy file, or is damaged.") from None
    docs.user_data = []
    for doc, own in zip_longest(docs.get_docs(vocab), user_data):
        doc.user_data.update(own or {})
        yield doc


class DocWriter:
    """Collects Docs for one file. It keeps the token attributes `attrs`, or else all."""

    def __init__(self, attrs: Sequence[str] | None = None) -> None:
        self._docs = DocBin(attrs) if attrs else DocBin()
        self._packer = srsly.msgpack.Packer(use_bin_type=True)  # Making one takes a millisecond.
        self._user_data: list[bytes] = []

    def __len__(self) -> int:
        return len(self._docs)

    def add(self, doc: Doc) -> None:
        self._docs.add(doc)
        self._user_data.append(self._packer.pack(doc.user_data))

    def write(self, path: PathLike) -> None:
        docs: Any = self._docs
        docs.store_user_data, docs.user_data = True, self._user_data
        with replacing(path) as draft:
            draft.write_bytes(docs.to_bytes())
