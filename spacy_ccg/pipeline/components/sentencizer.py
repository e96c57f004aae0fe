"""The `ccg_sentencizer` component: rule-based sentence boundaries for English.

One regular expression finds the places where a sentence might end: final punctuation and line
breaks. Only those are looked at in Python, on the text and not the tokens, so the result hardly
depends on the tokenizer.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from statistics import median
from typing import Any

import numpy as np
from spacy.attrs import DEP, IDX, SENT_START
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.pipeline.senter import senter_score
from spacy.tokens import Doc

from ..storage.tokens import text_of


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# These come before what they qualify, so they do not end a sentence.
_TITLES = _words(
    "Mr Mrs Ms Messrs Mme Mlle Dr Drs Prof Rev Fr Hon Pres Gov Sen Sens Rep Reps Gen Col Maj Capt "
    "Cmdr Lt Sgt Cpl Pvt Adm Supt Insp Det Atty Amb Mt Ft e.g E.g i.e I.e cf Cf viz vs v approx"
)
# These end one only before a word that usually starts one. So do initials and forms like "U.S."
_ABBREVIATIONS = _words(
    "inc corp co ltd bros plc jr sr esq st ave blvd rd dept univ assn govt est etc al ibid ed eds "
    "jan feb apr jun jul aug sep sept oct nov dec tue tues thu thur thurs fri ft lb lbs oz hr hrs "
    "ala ariz calif colo conn fla ga kan ky md mich minn neb nev okla tenn va vt wis wyo sp spp"
)
# These are abbreviations before a number, and may be ordinary words elsewhere.
_BEFORE_NUMBERS = _words(
    "no nos fig figs eq eqs ref refs vol vols p pp ch chap sec sect art para ca c ext tel mar tab"
)
_STARTERS = _words(
    "A An The This That These Those There Here I You He She It We They My Your His Her Its Our "
    "Their What Which Who When Where Why How And But Or So Yet If As Although Though While Because "
    "Since After Before However Then Now Thus Also Still Meanwhile In On At For From With By To Of "
    "Some Many Most All Both Each No Not One Such Do Does Did Is Are Was Were Can Please Thanks Let"
)
# A line that ends in one of these goes on.
_UNFINISHED = _words(
    "a an the of to in on at for from with by as and or but that than is are was were be has have"
)
_NARROWEST_WRAP = 30  # Shorter lines say nothing about the width at which a text is wrapped.
_COLUMNS: list[int | str] = [int(IDX), int(SENT_START), int(DEP)]
_INSIDE = 2**64 - 1  # SENT_START inside a sentence: -1, as spaCy's unsigned arrays hold it.

_CLOSERS = "\"'”’»)\\]}*_"
_OPENERS = "\"'`“‘«([{*_¿¡"
# Its groups are a run of final punctuation, any closing marks or citations, and white space.
_CANDIDATE = re.compile(rf"([.!?…](?<![.!?…].)[.!?…]*)([{_CLOSERS}]*(?:\[[\d,–-]+\])*)(\s+)(?=\S)")
_LINE = re.compile(r"\S[^\n\r\f\u2028\u2029]*")
_PARAGRAPH_BREAK = re.compile(r"\n[^\S\n]*\n|\r[^\S\n]*\r|[\f\u2029]")
_LABEL = r"(?:\d{1,2}(?:\.\d{1,2})*|[a-zA-Z]|[ivx]{1,4}|[IVX]{1,4})"
_BULLET = re.compile(rf"(?:[-*+•◦▪‣·]|#{{1,6}}|\(?{_LABEL}[.)]|\[\d+\])\s")
_LIST_LABEL = re.compile(rf"\W*{_LABEL}")
_DOTTED = re.compile(r"(?:[^\W\d]{1,2}\.)+[^\W\d]|[A-Z]")
_NEXT_WORD = re.compile(rf"[{re.escape(_OPENERS)}]*(\w+\.?|\S?)")
_LAST_WORD = re.compile(r"(?:\w[\w.]*)?\Z")
_ATTRIBUTION = re.compile(
    r"(?:[A-Z][\w.]*\s+){1,2}(?:said|says|asked|asks|cried|shouted|replied|exclaimed|whispered)[.,]"
)
_EMOTICON = re.compile(r"[:;=]-?[()DPp/]+(?:\s+|$)")


@Language.factory(
    "ccg_sentencizer",
    assigns=["token.is_sent_start", "doc.sents"],
    default_score_weights={"sents_f": 0.0, "sents_p": 0.0, "sents_r": 0.0},
)
def make_sentencizer(nlp: Language, name: str) -> "Sentencizer":
    return Sentencizer(name)


class Sentencizer(Pipe):
    """Decides `is_sent_start` for every token where it is not yet set."""

    def __init__(self, name: str = "ccg_sentencizer") -> None:
        self.name = name
        self.scorer: Callable = senter_score

    def __call__(self, doc: Doc) -> Doc:
        table: Any = doc.to_array(_COLUMNS)
        offsets, flags, deps = table.T.tolist()
        if all(flags) or any(deps):  # Every token is decided, or a dependency tree fixes them.
            return doc
        guesses = [_INSIDE] * (len(flags) + 1)
        for start in 0, *sentence_starts(text_of(doc)):
            guesses[bisect_left(offsets, start)] = 1
        merged = [flag or guess for flag, guess in zip(flags, guesses, strict=False)]
        column: Any = np.array(merged, np.uint64)
        return doc.from_array([int(SENT_START)], column)


def sentence_starts(text: str) -> list[int]:
    """The character offset of each sentence after the first."""
    lines = set(_starts_at_lines(text))
    starts = set(lines)
    begun = 0  # Where the current sentence started.
    pending = sorted(lines, reverse=True)
    for match in _CANDIDATE.finditer(text):
        while pending and pending[-1] <= match.start():
            begun = max(begun, pending.pop())
        if _ends_sentence(text, match, begun):
            emoticon = _EMOTICON.match(text, match.end())
            begun = emoticon.end() if emoticon else match.end()
            starts.add(begun)
    return sorted(starts - {len(text)})


def _ends_sentence(text: str, match: re.Match[str], begun: int) -> bool:
    """Whether a match of `_CANDIDATE` ends the sentence that started at `begun`."""
    stop, closers, _ = match.groups()
    word = _last_word(text, match.start())
    following = _NEXT_WORD.match(text, match.end())
    assert following is not None
    after = following[1]
    if _EMOTICON.match(text, match.end()):
        return True
    if after in (".", ",", ";", ":", "!", "?", ")", "]", "”", ""):
        return False
    if stop[-1] in "!?":
        # In '"Why?" she asked' and "Yahoo! is", the sentence goes on.
        if closers:
            return not after[0].islower() and not _ATTRIBUTION.match(text, match.end())
        return not (after[0].islower() and stop == "!" and word.istitle() and after != "i")
    if stop != "." or text.endswith(". ", 0, match.start()):  # an ellipsis
        return after[0].isupper() and after != "I"
    if match.start() - begun < 12 and _LIST_LABEL.fullmatch(text, begun, match.start()):
        return False
    if word in _TITLES or (after[0].isdigit() and word.lower() in _BEFORE_NUMBERS):
        return False
    if word.lower() in _ABBREVIATIONS or (word != "I" and _DOTTED.fullmatch(word)):
        return after in _STARTERS or after.rstrip(".") in _TITLES and after[0].isupper()
    if after[0].islower():
        # Informal text starts sentences in lower case, but so does what follows an abbreviation.
        return not closers and (len(word) > 3 or re.search("[aeiouy]", word) is not None)
    return True


def _last_word(text: str, end: int) -> str:
    match = _LAST_WORD.search(text, max(text.rfind(" ", max(end - 24, 0), end), end - 24, 0), end)
    return match[0] if match else ""


def _starts_at_lines(text: str) -> Iterator[int]:
    """Line breaks that end a sentence without punctuation: paragraphs, list items and headings."""
    lines = list(_LINE.finditer(text))
    if len(lines) < 2:
        return
    wide = [len(line[0]) for line in lines if len(line[0]) >= _NARROWEST_WRAP]
    width = min(median(wide), 100) if wide else 0
    in_list = False
    for before, line in zip(lines, lines[1:], strict=False):
        above = before[0].rstrip()
        in_list = in_list or _BULLET.match(above + " ") is not None
        first, last = line[0].split(None, 1)[0], above.rsplit(None, 1)[-1]
        unfinished = (
            last.lower() in _UNFINISHED or last[-1] in ",;-–—(" or last.rstrip(".") in _TITLES
        )
        # A wrapped line is broken only when the next word would not have fitted on it.
        short = len(above) + len(first) < 0.7 * width
        if _PARAGRAPH_BREAK.search(text, before.end(), line.start()):
            in_list = False
            yield line.start()
        elif _BULLET.match(line[0]):
            if in_list or last[-1] in ":.!?" or (not unfinished and (short or not wide)):
                yield line.start()
        elif above.startswith("#") or not any(map(str.isalnum, above)):
            yield line.start()
        elif short and not unfinished and last[-1] != "." and _starts_afresh(above, first):
            in_list = False
            yield line.start()


def _starts_afresh(above: str, first: str) -> bool:
    """Whether a line's first word has its capital from starting a sentence, and not as a name."""
    word = first.lstrip(_OPENERS).rstrip(",")
    if not word[:1].isupper():
        return False
    return word in _STARTERS or _is_heading(above)


def _is_heading(line: str) -> bool:
    words = line.split()
    if not (line[0].isupper() or line[0].isdigit()) or not line[-1].isalnum():
        return False
    is_brief = len(words) <= 2 and words[0] not in _STARTERS
    return is_brief or words[-1][0].isupper() and all(w[0].isupper() for w in words if len(w) > 3)
