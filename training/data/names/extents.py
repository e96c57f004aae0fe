"""Moves the ends of a corpus's names to where our scheme has them, and drops what is no name."""

import re
from collections.abc import Iterator

from . import english
from .english import plain
from .scheme import ANY, GPE, MISC, ORG, PERSON, PLACE, Name, Sentence, is_capitalised

_INITIAL = re.compile(r"[A-Z]\.")
_BRACKETS = {")": "(", "]": "["}


def conform(sentence: Sentence) -> Sentence:
    """The names that come back are in order and do not overlap."""
    words = sentence.words
    names = _outermost([part for name in sentence.names for part in _conform(name, words)])
    return Sentence(words, _rejoin(names, words))


def _conform(name: Name, words: list[str]) -> Iterator[Name]:
    if not name.is_sure:
        yield name
        return
    for part in _split_places(name, words):
        part = _trim(part, words)
        forms = [plain(word) for word in words[part.start : part.end]]
        if not forms or (part.kinds != MISC and _is_description(forms, part)):
            continue
        following = words[part.end] if part.end < len(words) else ""
        if any(form.startswith(("@", "#")) for form in forms):
            yield Name(part.start, part.end, ANY, is_sure=False)
        elif following.istitle() and plain(following) in english.GENERIC_NOUNS:
            # Only the start of a name was marked, as "Thames Valley" in "Thames Valley Bank".
            yield Name(part.start, part.end + 1, ANY, is_sure=False)
        elif _is_people(forms):
            yield part._replace(kinds=MISC)
        elif part.kinds == PERSON:
            yield from _without_title(part, words)
        else:
            yield from _without_common_nouns(part, words)


def _split_places(name: Name, words: list[str]) -> Iterator[Name]:
    """A town and its state, as in "Austin , Texas", are two names."""
    commas = [index for index in range(name.start + 1, name.end - 1) if words[index] == ","]
    if not commas or not name.kinds <= PLACE:
        yield name
        return
    starts = [name.start, *(comma + 1 for comma in commas)]
    for start, end in zip(starts, [*commas, name.end], strict=True):
        yield Name(start, end, GPE if name.kinds == GPE else PLACE)


def _trim(name: Name, words: list[str]) -> Name:
    """Take off punctuation, an article, a possessive, and "southern" in "southern Greece"."""
    start, end = name.start, name.end
    is_cased = any(map(is_capitalised, words[start:end]))
    while start < end:
        word = words[start]
        is_article = word == "the" or (word.lower() == "the" and start == 0 and name.kinds != MISC)
        is_direction = is_cased and word in english.DIRECTIONS
        if not is_article and not is_direction and any(map(str.isalnum, word)):
            break
        start += 1
    while start < end:
        word = words[end - 1]
        is_closing = _BRACKETS.get(word) in words[start:end]
        if is_closing or (plain(word) not in english.POSSESSIVES and any(map(str.isalnum, word))):
            break
        end -= 1
    return name._replace(start=start, end=end)


def _is_description(forms: list[str], name: Name) -> bool:
    if name.kinds == PERSON:
        return all(form in english.TITLES or form in english.ROLES for form in forms)
    is_post = name.kinds == ORG and forms[0] in english.TITLES and forms[-1] in english.TITLES
    return is_post or (len(forms) == 1 and forms[0] in english.GENERIC_NOUNS)


def _is_people(forms: list[str]) -> bool:
    """Such as "French", "South Africans" or "Irish - American"."""
    *first, last = forms
    return last in english.PEOPLES and all(
        form in english.PEOPLES or form in english.DIRECTIONS or form == "-" for form in first
    )


def _without_title(name: Name, words: list[str]) -> Iterator[Name]:
    start = name.start
    for index in range(name.start, name.end - 1):
        form = plain(words[index])
        is_surname = plain(words[index + 1]) in english.PERSONAL_SUFFIXES or index > start
        if form in english.TITLES or (form in english.TITLES_OR_NAMES and not is_surname):
            start = index + 1
    if words[start] == "." and start + 1 < name.end:
        start += 1
    first, last = plain(words[start]), plain(words[name.end - 1])
    is_office = first in ("of", "for", "-") or last in english.TITLES
    if is_office:  # As in "Queen of England" or "Prime Minister", which may hold another name.
        yield from _doubt_capitals(name.start, name.end, words)
        return
    yield from _doubt_capitals(name.start, start, words)
    # A user's name, such as "ann_92", may be anybody's.
    is_handle = bool(re.search(r"[\d_]", words[start]))
    is_title = name.end - start == 1 and first in english.TITLES_OR_NAMES
    if is_handle:
        yield Name(start, name.end, ANY, is_sure=False)
    else:
        yield Name(start, name.end, PERSON, is_sure=not is_title)


def _doubt_capitals(start: int, end: int, words: list[str]) -> Iterator[Name]:
    for index in range(start, end):
        if is_capitalised(words[index]) and plain(words[index]) not in english.TITLES:
            yield Name(index, index + 1, ANY, is_sure=False)


def _without_common_nouns(name: Name, words: list[str]) -> Iterator[Name]:
    """Corpora differ on whether "Gaza strip" or "Boston - based" is a name to its end."""
    capitals = [index for index in range(name.start, name.end) if is_capitalised(words[index])]
    if not capitals:
        yield name
        return
    before, after = words[name.start : capitals[0]], words[capitals[-1] + 1 : name.end]
    if any(word.islower() and word not in english.PARTICLES for word in before):
        yield name._replace(kinds=ANY, is_sure=False)
    elif not any(word.islower() for word in after):
        yield name
    elif name.kinds == MISC:
        yield name._replace(kinds=ANY, is_sure=False)
    else:
        core = name._replace(end=capitals[-1] + 1)
        if _is_people([plain(word) for word in words[core.start : core.end]]):
            yield name._replace(kinds=name.kinds | MISC, is_sure=False)
        else:
            yield core
            if after[0] != "-":
                yield name._replace(start=core.end, is_sure=False)


def _outermost(names: list[Name]) -> list[Name]:
    """Of names that overlap, keep the longest. One that is marked twice may be of either kind."""
    kept: list[Name] = []
    for name in sorted(names, key=lambda name: (name.start - name.end, not name.is_sure)):
        rival = next((old for old in kept if old.start < name.end and name.start < old.end), None)
        if rival is None:
            kept.append(name)
        elif (rival.start, rival.end, rival.is_sure) == (name.start, name.end, name.is_sure):
            kept[kept.index(rival)] = rival._replace(kinds=rival.kinds | name.kinds)
    return sorted(kept, key=lambda name: name.start)


def _rejoin(names: list[Name], words: list[str]) -> list[Name]:
    """Join the names that a corpus broke at an initial, or before "Inc." or "Jr."."""
    joined: list[Name] = []
    for name in names:
        last = joined[-1] if joined else None
        if last and name.end <= last.end:
            continue
        is_adjacent = last and last.end == name.start and last.kinds == name.kinds == PERSON
        if last and (
            name.start < last.end or (is_adjacent and _INITIAL.fullmatch(words[last.end - 1]))
        ):
            name = joined.pop()._replace(end=name.end)
        joined.append(name._replace(end=_end_of_suffix(name, words)))
    return joined


def _end_of_suffix(name: Name, words: list[str]) -> int:
    suffixes = {ORG: english.COMPANY_SUFFIXES, PERSON: english.PERSONAL_SUFFIXES}.get(
        name.kinds, ()
    )
    end = name.end
    for index in range(name.end, len(words)):
        if plain(words[index]) in suffixes and is_capitalised(words[index]):
            end = index + 1
        elif words[index] != "," or index > end:
            break
    return end
