"""The `ccg_sentencizer` component: rule-based sentence boundaries for English.

One regular expression finds the places where a sentence might end: final punctuation and line
breaks. Only those are looked at in Python, on the text and not the tokens, so the result hardly
depends on the tokenizer.
"""

import re
from collections.abc import Callable, Iterator
from statistics import median

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.pipeline.senter import senter_score
from spacy.tokens import Doc

from ...grammar.quotes import EDITORS_MARKS
from ..storage.tokens import decide_starts
from . import boundary_words as words

_NARROWEST_WRAP = 30  # Shorter lines say nothing about the width at which a text is wrapped.
_LONGEST_ABBREVIATION = 5  # Of those that no list has.
_VOWELS = frozenset("aeiouy")
_BEFORE_ITEM = (":", ";", "—", "; and", "; or", ", and", ", or")

_CLOSERS = "\"'”’»)\\]}*_"
_OPENERS = "\"'`“‘«([{*_¿¡"
_CITATION = "|".join([r"\[\d[\d, –-]*\]|\[[a-z]\]|[⁰¹²³⁴-⁹]", *map(re.escape, EDITORS_MARKS)])
# Its groups are a run of final punctuation, any closing marks or citations, and any white space.
_CANDIDATE = re.compile(
    rf"([.!?…](?<![.!?…].)[.!?…]*)([{_CLOSERS}]*(?:{_CITATION})*)(\s+(?=\S)|(?=[A-Z]))"
)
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
# The two sides of a stop with no space: plain words, and no address, file name or code.
_BEFORE_JOINED = re.compile(r"\s[(\"“$£€]?(?:[^\W_]+(?:[-'’,][^\W_]+)*|\d+\.\d+)[%)\"”]?\Z")
_AFTER_JOINED = re.compile(r"(?:[A-Z][a-z]+|I|A(?= [a-z]))(?:['’-][a-z]+)*(?:[,.!?:]*(?:\s|\Z))")
_ITEM_END = re.compile(r"(?:;(?: +(?:and|or|and/or|but))?|, +(?:and|or))\Z")
_LETTERS = re.compile(r"\b[A-Z],? (?:and|or) \Z")
_REST_OF_SENTENCE = re.compile(r"[a-z]{2,}[ ,.][^.!?]{0,300}(?:\.|(?<=\.))")
_OPENING_WORDS = re.compile(r"\s*[A-Z][a-z]+ (?!et |and )[a-z]")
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
        decide_starts(doc, sentence_starts)
        return doc


def sentence_starts(text: str) -> list[int]:
    """The character offset of each sentence after the first."""
    starts = set() if text.isprintable() else set(_starts_at_lines(text))
    pending = sorted(starts, reverse=True)
    begun = 0  # Where the current sentence started.
    for match in _CANDIDATE.finditer(text):
        while pending and pending[-1] <= match.start():
            begun = max(begun, pending.pop())
        if _ends_sentence(text, match, begun):
            emoticon = _EMOTICON.match(text, match.end())
            begun = emoticon.end() if emoticon else match.end()
            starts.add(begun)
    starts.discard(len(text))
    return sorted(starts)


def _ends_sentence(text: str, match: re.Match[str], begun: int) -> bool:
    """Whether a match of `_CANDIDATE` ends the sentence that started at `begun`."""
    stop, closers, space = match.groups()
    word = _last_word(text, match.start())
    following = _NEXT_WORD.match(text, match.end())
    assert following is not None
    after = following[1]
    if not space and not _lacks_space(text, match, word, after):
        return False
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
    if _is_list_label(text, match.start(), begun):
        return False
    if word in words.TITLES or (after[0].isdigit() and _is_numbered(text, match.start(), word)):
        return False
    if len(word) == 1 and word.isupper() and _ends_in_letter(text, match.start() - 1, after):
        return True
    is_clipped = word.istitle() and len(word) > 1 and _has_no_vowel(word)
    if (
        is_clipped
        or word.lower() in words.ABBREVIATIONS
        or (word != "I" and _DOTTED.fullmatch(word))
    ):
        return after in words.STARTERS or after.rstrip(".") in words.TITLES and after[0].isupper()
    if after[0].islower():
        # Informal text starts sentences in lower case, but so does what follows an abbreviation.
        is_careful = text[begun].isupper() and bool(_REST_OF_SENTENCE.match(text, match.end()))
        return not closers and not _is_abbreviation(word, after, is_careful=is_careful)
    return True


def _lacks_space(text: str, match: re.Match[str], word: str, after: str) -> bool:
    """Whether a stop stands between two words of prose, unlike the one in "System.Console"."""
    before = _BEFORE_JOINED.search(text, max(match.start() - 32, 0), match.start())
    if not _AFTER_JOINED.match(text, match.end()) or match[1].startswith(("..", "…")):
        return False
    if _is_common(after) or "]" in match[2]:
        return before is not None or text[max(match.start() - 32, 0) : match.start()].isalpha()
    is_name = word[:1].isupper() and match[1] == "." or word == "Yahoo"
    return before is not None and not is_name and not _has_no_vowel(word)


def _is_common(word: str) -> bool:
    """Whether a word has its capital from starting a sentence, by the look of it."""
    word = word.rstrip(".")
    has_ending = len(word) > 6 and word.istitle() and word.endswith(words.NOT_SURNAME_ENDINGS)
    return has_ending or (word in words.NOT_SURNAMES and word not in ("A", "I")) or word == "I"


def _ends_in_letter(text: str, letter: int, after: str) -> bool:
    """Whether the single capital at `letter` ends a sentence, and is no initial."""
    if not after[0].isupper() or after.endswith(".") and len(after) == 2:
        return False
    if text.endswith("°", 0, letter):
        return True
    previous = _last_word(text, max(letter - 1, 0))
    is_listed = previous in ("and", "or") and _LETTERS.search(text, max(letter - 8, 0), letter)
    is_label = previous.lower() in words.LABELLED or previous in ("a", "an") or bool(is_listed)
    # A person seldom follows "in", and a sentence's first word is followed by more.
    if previous in ("in", "into", "using") and _OPENING_WORDS.match(text, letter + 2):
        return True
    return is_label or (text[letter] != "I" and previous.islower() and _is_common(after))


def _is_abbreviation(word: str, after: str, *, is_careful: bool) -> bool:
    """For a word with a stop and then lower case.

    `is_careful` says that a capital opens the sentence, and that a later stop could close it.
    """
    if len(word) <= 3 and _VOWELS.isdisjoint(word) or _has_no_vowel(word):
        return True
    if after.rstrip(".").title() in words.NOT_SURNAMES and after not in words.UNFINISHED:
        return False
    if word.lower() in words.BEFORE_LOWER_CASE:
        return True
    # A writer who gave this sentence a capital would give the next one too.
    starts_often = after in ("a", "an", "the", "and", "but", "that")
    is_short = len(word) <= _LONGEST_ABBREVIATION and word.isalpha() and not word.isupper()
    return is_careful and is_short and not starts_often


def _is_numbered(text: str, end: int, word: str) -> bool:
    """Whether the word that ends at `end` is an abbreviation, given that a number follows."""
    if word.lower() in words.BEFORE_NUMBERS:
        return True
    if not word.istitle() or word.lower() in ("may", "june", "july"):
        return False
    previous = _last_word(text, max(end - len(word) - 1, 0))
    is_short = 1 < len(word) <= 4 and previous.islower()
    return is_short or word.lower() in words.BEFORE_LOWER_CASE


def _has_no_vowel(word: str) -> bool:
    return word.isalpha() and not word.isupper() and _VOWELS.isdisjoint(word.lower())


def _is_list_label(text: str, end: int, begun: int) -> bool:
    """Whether a sentence, or a line of a list inside one, has only a label such as "2" so far."""
    line = text.rfind("\n", max(end - 12, 0), end)
    if line > begun and text[max(line - 12, 0) : line].rstrip().endswith(_BEFORE_ITEM):
        begun = line
    return end - begun < 12 and _LIST_LABEL.fullmatch(text, begun, end) is not None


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
            last.lower() in words.UNFINISHED
            or last[-1] in ",;-–—("
            or last.rstrip(".") in words.TITLES
        )
        # A wrapped line is broken only when the next word would not have fitted on it.
        short = len(above) + len(first) < 0.7 * width
        if _continues_list(above, line[0].rstrip()):
            continue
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


def _continues_list(above: str, line: str) -> bool:
    """Whether a line is an item of a list that is punctuated as one sentence, as laws have."""
    label = _BULLET.match(line)
    item = line[label.end() :].lstrip() if label else line
    is_lower_case = item[:1].islower()
    goes_on = _ITEM_END.search(line[-12:]) is not None
    if _ITEM_END.search(above[-12:]):
        # "To coin money;" may be followed by "To raise armies."
        is_alike = item.split()[:1] == above.split()[:1] or item.startswith(("To ", "And "))
        return is_lower_case or goes_on or is_alike or bool(label) or not above.endswith(";")
    if above.endswith((":", "—", "–", "-")) or above.rsplit(None, 1)[-1] in words.UNFINISHED:
        return goes_on or (is_lower_case and bool(label) and line.endswith((",", ":", "—")))
    return above.endswith(",") and bool(label) and is_lower_case


def _starts_afresh(above: str, first: str) -> bool:
    """Whether a line's first word has its capital from starting a sentence, and not as a name."""
    word = first.lstrip(_OPENERS).rstrip(",")
    if not word[:1].isupper():
        return False
    return word in words.STARTERS or _is_heading(above)


def _is_heading(line: str) -> bool:
    parts = line.split()
    if not (line[0].isupper() or line[0].isdigit()) or not line[-1].isalnum():
        return False
    is_brief = len(parts) <= 2 and parts[0] not in words.STARTERS
    return is_brief or parts[-1][0].isupper() and all(w[0].isupper() for w in parts if len(w) > 3)
