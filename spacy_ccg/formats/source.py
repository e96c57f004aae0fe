"""The one place where input files are decoded and output files are replaced."""

import codecs
import gzip
import io
import os
import re
import shutil
import sys
import uuid
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, TextIO

from .fields import printable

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
_GZIP = b"\x1f\x8b"
_OPENING_BYTES = 200
_UNDECODED = re.compile("[\udc00-\udcff]")
# Windows-1252 can be valid UTF-8 by chance, as in JOSÉ’S, but not for these letters and marks.
_SURELY_UTF8 = re.compile("[\u00a0-\u00ff\u2000-\u20ff]")
_NUL = "a NUL character. This is a binary file, or needs its encoding given (--encoding)"


class FormatError(ValueError):
    """A fault in an input file. Lines, or the rows of a file that has no lines, count from 1."""

    def __init__(self, path: PathLike, line: int, cause: str, *, unit: str = "line") -> None:
        super().__init__(path, line, cause)
        self.path = path
        self.line = line
        self.cause = cause
        self.unit = unit

    def __str__(self) -> str:
        return f"{name_of(self.path)}, {self.unit} {self.line}: {self.cause}"


class Line(NamedTuple):
    number: int
    text: str  # Without its line ending.
    fault: str | None = None  # Why the text cannot be used.


def name_of(path: PathLike) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def tell(message: str) -> None:
    """Say on standard error what was assumed or left out. The message may quote the input."""
    print(printable(message), file=sys.stderr)


def _mark_undecoded(error: UnicodeError) -> tuple[str, int]:
    """Stand a lone surrogate in for each byte that cannot be decoded, to be found in its line.

    The decoder works a block ahead of the reader, so an error raised here has no line number.
    """
    assert isinstance(error, UnicodeDecodeError)
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error(__name__, _mark_undecoded)


def read_lines(
    path: PathLike, encoding: str | None = None, limit: int = MAX_LINE_LENGTH
) -> Iterator[str]:
    """Yield every line of a file, or of standard input for "-", without its line ending.

    The file may be compressed with gzip. A byte-order mark settles the encoding, and otherwise
    `encoding` does. With neither it is UTF-8, unless the bytes rule that out. Then UTF-16 or
    Windows-1252 is assumed, with a note on standard error.
    """
    for line in scan_lines(path, encoding, limit):
        if line.fault:
            raise FormatError(path, line.number, line.fault)
        yield line.text


def scan_lines(path: PathLike, encoding: str | None, limit: int) -> Iterator[Line]:
    """Like `read_lines`, but it goes on after a faulty line."""
    number = 0
    with ExitStack() as stack:
        try:
            raw = _open_bytes(path, stack)
            encoding = _settled_encoding(raw.peek(_OPENING_BYTES)[:_OPENING_BYTES], path, encoding)
            try:
                text = io.TextIOWrapper(raw, encoding or "utf-8", errors=__name__)
            except LookupError:
                cause = f"there is no text encoding called {encoding!r}"
                raise FormatError(path, 1, cause) from None
            stack.callback(text.detach)  # Standard input is not ours to close.
            fallback = None if encoding else _WindowsFallback(path)
            for number, line in enumerate(_cut_lines(text, limit), 1):
                if line is None:
                    yield Line(number, "", f"the line is over {limit:,} characters long")
                elif "\0" in line:
                    yield Line(number, line.replace("\0", ""), _NUL)
                elif line.isascii():
                    yield Line(number, line)
                else:
                    # Files that were joined keep their byte-order marks.
                    line = line.lstrip("\ufeff")
                    line = fallback.reread(line, number) if fallback else line
                    yield Line(number, line, _decoding_fault(line, text.encoding))
        except UnicodeError as error:
            raise FormatError(path, number + 1, f"not {encoding}: {error}") from None
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            cause = f"the gzip data is cut short or damaged ({error})"
            raise FormatError(path, number + 1, cause) from None


def _open_bytes(path: PathLike, stack: ExitStack) -> io.BufferedReader | gzip.GzipFile:
    raw: BinaryIO = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))  # noqa: SIM115
    buffered: io.BufferedReader[Any] = (
        raw if isinstance(raw, io.BufferedReader) else io.BufferedReader(io.BytesIO(raw.read()))
    )
    return gzip.GzipFile(fileobj=buffered) if buffered.peek(2).startswith(_GZIP) else buffered


def _settled_encoding(opening: bytes, path: PathLike, given: str | None) -> str | None:
    """The encoding, if a file's first bytes or the user tell it."""
    if encoding := next((name for mark, name in _MARKS if opening.startswith(mark)), given):
        return encoding
    # In UTF-16, the high byte of most characters of English is zero, and the low byte is not.
    even, odd = opening[::2], opening[1::2]
    for low, high, name in (even, odd, "utf-16-le"), (odd, even, "utf-16-be"):
        if len(high) > 1 and high.count(0) > 0.7 * len(high) and low.count(0) < 0.05 * len(low):
            tell(f"Note: {name_of(path)}: assumed {name}. If that is wrong, give --encoding.")
            return name
    return None


def _cut_lines(text: TextIO, limit: int) -> Iterator[str | None]:
    """None stands for a line that is over the limit."""
    while line := text.readline(limit + 1):
        if line[-1] == "\n":
            yield line[:-1]
        elif len(line) <= limit:
            yield line.removesuffix("\x1a")  # Old Windows programs close a file with Ctrl-Z.
        else:
            yield None
            while line and line[-1] != "\n":
                line = text.readline(limit)


class _WindowsFallback:
    """Reads a file as Windows-1252 if its first line beyond ASCII is not UTF-8.

    In a file that has shown itself to be UTF-8, a stray byte is damage, and stays a fault.
    """

    def __init__(self, path: PathLike) -> None:
        self.path = path
        self.is_utf8 = False
        self.is_assumed = False

    def reread(self, line: str, number: int) -> str:
        undecoded = _UNDECODED.search(line)
        if not self.is_assumed and not undecoded:
            self.is_utf8 = True
        if self.is_utf8 or _SURELY_UTF8.search(line):
            return line
        try:
            line = line.encode(errors="surrogateescape").decode("cp1252")
        except UnicodeDecodeError:
            return line
        if not self.is_assumed:
            self.is_assumed = True
            example = next(word for word in line.split(" ") if not word.isascii())
            tell(
                f"Note: {name_of(self.path)}, line {number}: not UTF-8, so assumed Windows-1252, "
                f"which gives {example[:40]!r}. If that is wrong, give --encoding."
            )
        return line


def _decoding_fault(line: str, encoding: str) -> str | None:
    if undecoded := _UNDECODED.search(line):
        return (
            f"byte 0x{ord(undecoded[0]) - 0xDC00:02X} is not valid {encoding}. "
            "Save the file as UTF-8, or give its encoding, such as cp1252 (--encoding)"
        )
    return None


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
