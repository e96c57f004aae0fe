"""The one place where input files are decoded and output files are replaced."""

import codecs
import io
import os
import re
import shutil
import sys
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

PathLike = str | os.PathLike[str]

# spaCy's own limit on a text, and some fifty times the longest derivation in a treebank.
MAX_LINE_LENGTH = 1_000_000

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_UNDECODED = re.compile("[\udc00-\udcff]")


class FormatError(ValueError):
    """A fault in an input file. Lines count from 1."""

    def __init__(self, path: PathLike, line: int, cause: str) -> None:
        super().__init__(path, line, cause)
        self.path = path
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        name = "standard input" if self.path == "-" else os.fspath(self.path)
        return f"{name}, line {self.line}: {self.cause}"


def _mark_undecoded(error: UnicodeError) -> tuple[str, int]:
    """Stand a lone surrogate in for a byte that cannot be decoded, for `_checked_lines` to find.

    The decoder works a block ahead of the reader, so an error raised here has no line number.
    """
    assert isinstance(error, UnicodeDecodeError)
    return chr(0xDC00 + error.object[error.start]), error.end


codecs.register_error(__name__, _mark_undecoded)


def read_lines(
    path: PathLike, encoding: str | None = None, limit: int = MAX_LINE_LENGTH
) -> Iterator[str]:
    """Yield every line of a file, or of standard input for "-", without its line ending.

    A byte-order mark settles the encoding. Without one it is `encoding`, or else UTF-8. It is
    never guessed, because the same bytes are valid in many legacy code pages.
    """
    with ExitStack() as stack:
        raw: BinaryIO = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        if not isinstance(raw, io.BufferedReader):
            raw = io.BufferedReader(io.BytesIO(raw.read()))
        start = raw.peek(4)
        encoding = next((n for mark, n in _MARKS if start.startswith(mark)), encoding or "utf-8")
        try:
            text = io.TextIOWrapper(raw, encoding, errors=__name__)
        except LookupError:
            raise FormatError(path, 1, f"there is no text encoding called {encoding!r}") from None
        stack.callback(text.detach)  # Standard input is not ours to close.
        yield from _checked_lines(text, path, limit)


def _checked_lines(text: TextIO, path: PathLike, limit: int) -> Iterator[str]:
    number = 0
    while True:
        number += 1
        try:
            line = text.readline(limit + 1)
        except UnicodeError as error:
            raise FormatError(path, number, f"not {text.encoding}: {error}") from None
        if not line:
            return
        # Old Windows programs close a file with Ctrl-Z.
        line = line[:-1] if line[-1] == "\n" else line.removesuffix("\x1a")
        if len(line) > limit:
            raise FormatError(path, number, f"the line is over {limit:,} characters long")
        if "\0" in line:
            raise FormatError(
                path,
                number,
                "a NUL character. This is a binary file, or UTF-16 without a byte-order mark "
                "(then give the encoding, utf-16-le or utf-16-be)",
            )
        if not line.isascii():
            if undecoded := _UNDECODED.search(line):
                raise FormatError(
                    path,
                    number,
                    f"byte 0x{ord(undecoded[0]) - 0xDC00:02X} is not valid {text.encoding}. "
                    "Save the file as UTF-8, or give its encoding, such as cp1252 (--encoding)",
                )
            # Files that were joined keep their byte-order marks, so any line may begin with one.
            line = line.lstrip("\ufeff")
        yield line


@contextmanager
def open_output(path: PathLike) -> Iterator[TextIO]:
    """Open a file, or standard output for "-", to write UTF-8.

    The file appears only once the block has ended well; until then any old one stays as it was.
    """
    if path == "-":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        yield sys.stdout
        sys.stdout.flush()
        return
    with replacing(path) as draft, open(draft, "w", encoding="utf-8", newline="\n") as stream:
        yield stream


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """A path to write to, which takes the place of `path` once the block has ended well.

    The new file is on the disk before it is renamed, so a crash leaves the old one or the new one,
    whole. Close it inside the block.
    """
    if Path(path).exists() and not Path(path).is_file():  # A device or a pipe cannot be replaced.
        yield Path(path)
        return
    target = Path(path).resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.name}.{uuid.uuid4().hex[:8]}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as written:  # Windows syncs only a file that is open for writing.
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
