"""A document that is a row of a table, and the choice of its text and id among the columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .source import MAX_LINE_LENGTH, FormatError, PathLike, name_of, tell

MAX_RECORD_LENGTH = 50_000_000
OPENING_LINES = 30  # A table must show its columns within this many lines that are not empty.

# The first name wins over the others. Two of the others are a doubt, which the user must settle.
_TEXT_NAMES = (
    "text", "abstract", "article", "body", "comment", "content", "contents", "description", "doc",
    "document", "fulltext", "message", "paragraph", "passage", "post", "review", "reviewtext",
    "sentence", "tweet",
)  # fmt: skip
_ID_NAMES = ("id", "guid", "identifier", "pmid", "uid", "uuid", *(f"{n}id" for n in _TEXT_NAMES))
_SURROGATE = re.compile("[\ud800-\udfff]")


class Record(NamedTuple):
    id: str  # Empty if it has none.
    text: str


class Fields(NamedTuple):
    """The names of the columns that the user asks for. None leaves one to be guessed."""

    text: str | None = None
    id: str | None = None


class Columns(NamedTuple):
    """The indices of the chosen columns."""

    text: int
    id: int | None


def text_columns(names: Sequence[str], fields: Fields) -> list[int]:
    return _matching(names, fields.text, _TEXT_NAMES)


def id_columns(names: Sequence[str], fields: Fields) -> list[int]:
    return _matching(names, fields.id, _ID_NAMES)


def _matching(names: Sequence[str], asked: str | None, usual: Sequence[str]) -> list[int]:
    if exact := [index for index, name in enumerate(names) if name == asked]:
        return exact
    plain = list(map(_plain, names))
    for wanted in [[_plain(asked)]] if asked is not None else [usual[:1], usual]:
        if found := [index for index, name in enumerate(plain) if name in wanted]:
            return found
    return []


def _plain(name: str) -> str:
    """`Doc ID`, `doc_id` and `docId` are one name."""
    return "".join(filter(str.isalnum, name.casefold())) or name.strip()


def choose_columns(names: Sequence[str], fields: Fields) -> Columns:
    texts, ids = text_columns(names, fields), id_columns(names, fields)
    if len(texts) != 1:
        raise ValueError(_doubt(names, fields.text, texts, "text"))
    if len(ids) > 1 or (fields.id is not None and not ids):
        raise ValueError(_doubt(names, fields.id, ids, "id"))
    return Columns(texts[0], ids[0] if ids else None)


def _doubt(names: Sequence[str], asked: str | None, found: list[int], role: str) -> str:
    listed = ", ".join(repr(name[:30]) for name in [names[i] for i in found] or names[:20])
    if asked is None:
        return f"it is not clear which field is the {role}. Give --{role}-field, one of: {listed}"
    if found:
        return f"several fields are called {asked!r}. Rename one"
    return f"there is no field {asked!r}, only: {listed}"


def tell_guess(path: PathLike, name: str, fields: Fields) -> None:
    if fields.text is None and _plain(name) != "text":
        tell(f"Note: {name_of(path)}: took {name!r} for the text. --text-field names another.")


def make_record(
    id: object, text: object, path: PathLike, line: int, *, unit: str = "line"
) -> Record | FormatError:
    """A null is taken as empty, which is how a table of text would have it."""
    id, text = ("" if value is None else value for value in (id, text))
    if isinstance(id, float) and id.is_integer():  # pandas makes floats of a column with a gap.
        id = int(id)
    if not isinstance(text, str):
        cause = f"the text is not a string, but {str(text)[:40]}"
    elif isinstance(id, list | dict | bool):
        cause = f"the id is not a string or a number, but {str(id)[:40]}"
    elif _SURROGATE.search(text) or _SURROGATE.search(str(id)):
        cause = "it holds half of a surrogate pair"
    elif len(text) > MAX_LINE_LENGTH and max(map(len, text.split("\n"))) > MAX_LINE_LENGTH:
        cause = f"a line of the text is over {MAX_LINE_LENGTH:,} characters long"
    else:
        return Record(str(id).strip(), text)
    return FormatError(path, line, cause, unit=unit)
