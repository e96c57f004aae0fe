"""Reads the corpora that have a word and its tag on each line."""

import html
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from spacy_ccg.formats.source import FormatError, read_lines

from .scheme import ANY, GPE, LOC, MISC, ORG, PERSON, PLACE, Kinds, Name, Passage


class Meaning(NamedTuple):
    """What a corpus's label says in our scheme."""

    kinds: Kinds
    is_name: bool = True  # If not, it mostly marks common nouns, and only capitals are in doubt.


def _meanings(labels: str, kinds: Kinds, *, is_name: bool = True) -> dict[str, Meaning]:
    return dict.fromkeys(labels.split(), Meaning(kinds, is_name))


CONLL = {"PER": Meaning(PERSON), "ORG": Meaning(ORG), "LOC": Meaning(PLACE), "MISC": Meaning(MISC)}
WNUT = {
    **_meanings("person", PERSON),
    **_meanings("corporation group", ORG),
    **_meanings("location", PLACE),
    **_meanings("product creative-work", MISC),
}
CROSSNER = {
    **_meanings("person researcher writer musicalartist politician scientist", PERSON),
    **_meanings("organisation university band politicalparty magazine", ORG),
    **_meanings("country", GPE),
    **_meanings("location", PLACE),
    **_meanings("misc product programlang book poem album song award event", MISC),
    **_meanings("conference academicjournal", MISC | ORG),
    **_meanings("astronomicalobject", MISC | LOC),
    # These are descriptions with a name inside, as in "1980 Ohio gubernatorial election".
    **_meanings("election", MISC | PLACE, is_name=False),
    **_meanings("theory", ANY, is_name=False),
    **_meanings(
        "algorithm task field metrics literarygenre musicgenre musicalinstrument discipline "
        "chemicalcompound chemicalelement protein enzyme",
        MISC,
        is_name=False,
    ),
}

# The spaces that a corpus's tokenizer put inside what ours would keep whole or split elsewhere.
_FALSE_SPACE = re.compile(
    r"""(?<![^ ][@#])(?<=[@#])\ (?=\w)
    | (?<=\w)\ (?=(?:n['’]t|['’]\ ?(?:s|t|m|d|ll|re|ve))(?:\ |$))
    | (?<=\w\ ['’])\ (?=(?:s|t|m|d|ll|re|ve)(?:\ |$))
    | (?<=&)\ (?=(?:amp|lt|gt|quot)\ ;) | (?<=&\ amp)\ (?=;) | (?<=&\ [lg]t)\ (?=;)
    | (?<=&\ quot)\ (?=;)
    | (?<=\d)\ (?=\.\ \d|,\ \d{3}\b) | (?<=\d\ \.)\ (?=\d) | (?<=\d\ ,)\ (?=\d{3}\b)
    | (?<=\.)\ (?=\.)
    | (?-i:(?<=\b[A-Z])\ (?=\.\ ) | (?<=\b[A-Z]\ \.)\ (?=[A-Z]\ \.))
    | (?:(?<=\b(?:mr|ms|dr|st|jr|co))|(?<=\b(?:mrs|inc|ltd))|(?<=\bcorp))\ (?=\.\ )""",
    re.VERBOSE | re.IGNORECASE,
)
_ENTITY = re.compile(r"&(?:amp;)*(?:amp|lt|gt|quot|apos|#\d+);")


def read_columns(path: Path, meanings: Mapping[str, Meaning]) -> Iterator[Passage]:
    """A passage for each sentence. The word is a line's first field, and the tag its last."""
    words: list[str] = []
    tags: list[str] = []
    for number, line in enumerate([*read_lines(path), ""], 1):
        fields = line.split()
        if not fields:
            if words:
                yield join_words(words, _names(words, tags, meanings))
            words, tags = [], []
            continue
        tag = fields[-1]
        if tag != "O" and not (tag.startswith(("B-", "I-")) and tag[2:] in meanings):
            cause = f"expected a word and then O, or B- or I- and one of {', '.join(meanings)}"
            raise FormatError(path, number, f"{cause}, not {tag!r}")
        # Some tweets have a tag on a word that is only white space.
        if len(fields) > 1 and fields[0] != "-DOCSTART-":
            words.append(fields[0])
            tags.append(tag)


def _names(words: list[str], tags: list[str], meanings: Mapping[str, Meaning]) -> list[Name]:
    names: list[Name] = []
    for index, tag in enumerate(tags):
        if tag == "O":
            continue
        meaning = meanings[tag[2:]]
        if not meaning.is_name:
            if not words[index].islower() and any(map(str.isalpha, words[index])):
                names.append(Name(index, index + 1, meaning.kinds, is_sure=False))
        elif tag.startswith("I-") and index and tags[index - 1][2:] == tag[2:]:
            names[-1] = names[-1]._replace(end=index + 1)
        else:
            names.append(Name(index, index + 1, meaning.kinds))
    return names


def join_words(words: list[str], names: list[Name]) -> Passage:
    """Make text of another tokenizer's words, and move their names from words to characters."""
    words = [_ENTITY.sub(_unescape, word) for word in words]
    spaced = " ".join(words)
    false_spaces = {match.start() for match in _FALSE_SPACE.finditer(spaced)}
    text, starts, ends = "", [], []
    position = 0  # In `spaced`.
    for word in words:
        starts.append(len(text))
        # An entity that was split into words is whole only once its last is joined on.
        text = _ENTITY.sub(_unescape, text + word) if word == ";" else text + word
        ends.append(len(text))
        position += len(word)
        text += "" if position in false_spaces else " "
        position += 1
    moved = [name._replace(start=starts[name.start], end=ends[name.end - 1]) for name in names]
    return Passage(text.rstrip(), moved)


def _unescape(entity: re.Match[str]) -> str:
    return html.unescape(re.sub("(amp;)+(?=.)", "", entity[0]))
