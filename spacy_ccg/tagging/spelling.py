"""What the network sees of a word's spelling. A change here needs a new model format."""

import re
import zlib
from functools import lru_cache

FEATURES = 7

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("‘’‚′ʼ`", "'"),
        **dict.fromkeys("“”„«»″", '"'),
        **dict.fromkeys("‐‑−", "-"),
        **dict.fromkeys("–—―", "--"),
        **dict.fromkeys("123456789", "0"),
        "…": "...",
    }
)
_SHAPES = str.maketrans("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "x" * 26 + "X" * 26)
_LONG_RUN = re.compile(r"(.)\1{4,}")


def normalize(text: str) -> str:
    """A word's key in the table: lower case, plain punctuation, and 0 for every digit."""
    return plain(text).lower()


def plain(text: str) -> str:
    return text.translate(_PLAIN).replace("''", '"')


@lru_cache(maxsize=2**10)
def _shape_hash(shape: str) -> int:
    return zlib.crc32(_LONG_RUN.sub(r"\1\1\1\1", shape).encode())


def spell(text: str) -> tuple[str, tuple[int, ...]]:
    """A word's key, and hashes of its shape, prefixes and suffixes."""
    if not (text.isascii() and text.isalpha()):
        text = plain(text)
    key = text.lower()
    shape = text[:24].translate(_SHAPES)
    if not shape.isascii():
        shape = "".join("X" if c.isupper() else "x" if c.isalpha() else c for c in shape)
    affixes = map(str.encode, (key[:2], key[:3], key[-1:], key[-2:], key[-3:], key[-4:]))
    # Each kind of feature starts the checksum from its own value, so they collide only by chance.
    return key, (_shape_hash(shape), *map(zlib.crc32, affixes, range(1, FEATURES)))
