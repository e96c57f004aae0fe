"""Where the training data comes from and who is owed credit, as assets/sources.json states it."""

import json
from pathlib import Path
from typing import NamedTuple

SOURCES = Path(__file__).parents[2] / "assets" / "sources.json"
_VERSION = 1


class Source(NamedTuple):
    name: str
    author: str
    license: str
    use: str
    url: str = ""
    revision: str = ""  # A commit in its git repository.
    ref: str = ""  # A git ref from which that commit can be reached.
    restricted: bool = False  # A pipeline trained on it may not be shipped.
    repository: str = ""  # The git repository, if it is not at `url`.
    package: str = ""  # A requirement such as "name==1.0", if its files come from PyPI instead.


def read_sources(path: Path = SOURCES) -> dict[str, Source]:
    """Sources by key. A treebank's key is the first folder of its files in the manifest."""
    try:
        data = json.loads(path.read_bytes())
        if data["version"] != _VERSION:
            raise ValueError(f"its version is {data['version']}, not {_VERSION}")
        return {key: Source(**fields) for key, fields in data["sources"].items()}
    except (KeyError, TypeError, ValueError) as error:
        raise ValueError(f"{path} is not a list of sources: {error}") from None
