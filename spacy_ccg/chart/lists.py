"""Finds long lists, so that the chart can build each in one way, from the right.

Left to itself, the chart builds every run of neighbouring items, which takes cubic time. And the
supertagger cannot tell where a list ends from so far away, so its span scores rule the list out.

The items between a list's separators must be conjuncts. The chart is free to decide where the
first item starts and the last ends, and what category they all have.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from math import log
from typing import NamedTuple

from ..grammar.sentence import TaggedSentence
from .chart import Chart
from .coarse import CoarseChart
from .pieces import Piece
from .separators import COMMA, LONGEST_ITEM, Series, series

# A run may go past the end of its list by a few phrases, as in "... and Peru, Ana, Bo and Cy win".
_OVERRUN = 4
# The betas for an item's likely categories, and for those that its neighbours can vouch for.
_LIKELY, _POSSIBLE = 0.1, 0.001
_NEIGHBOURS = 2  # On each side.
_SPAN_WEIGHT, _MAX_EDGES = 0.15, 100_000


class LongList(NamedTuple):
    """Positions count the words that the chart sees."""

    start: int  # The list starts here or earlier.
    separators: Sequence[int]
    end: int  # It ends here or later.
    # The first separator may instead end a phrase before the list, as in "In May, Ana, Bo, ...".
    may_start_late: bool


class _Run(NamedTuple):
    """Phrases of one category in a row."""

    marks: list[int]  # Those before, between and after the phrases.
    categories: set[int]  # As `CoarseChart.skeletons` numbers them.


def counted_words(size: int, lists: Sequence[LongList]) -> int:
    """A sentence's length if each item of a long list, with its separator, counts as one word."""
    for found in lists:
        size -= found.separators[-1] - found.separators[0] - (len(found.separators) - 1)
    return size


def may_have_list(sentence: TaggedSentence, *, least_items: int) -> bool:
    """A quick test that rules out most sentences: a list repeats its separator."""
    words = sentence.words
    repeats = len(words) - len(set(words))
    return repeats >= least_items and max(Counter(words).values()) > least_items


def long_lists(
    sentence: TaggedSentence, words: Piece, chart: Chart, *, least_items: int
) -> list[LongList]:
    """The lists of `least_items` or more between separators. It leaves `chart` in any state."""
    texts = [sentence.words[i] for i in words]
    starts = list(accumulate(sentence.counts, initial=0))
    best = [sentence.categories[starts[i]] for i in words]
    scheme = chart.compiler.rules.scheme
    joining = set(scheme.coordinators).difference(scheme.punctuation)
    is_conjunction = [category in joining for category in best]
    found: list[LongList] = []
    for candidate in series(texts, is_conjunction):
        if not any(_long_runs(candidate.marks, candidate.may_be_item, least_items)):
            continue
        chart.coarse.load(sentence, positions=words)
        chart.coarse.separate(candidate.marks)
        for run in _runs_of_one_category(candidate, chart, least_items):
            separators = _separators(run, texts, candidate.conjunctions, chart.coarse)
            start, end = _parallel_ends(separators, best)
            new = LongList(start, separators, end, may_start_late=texts[separators[0]] == COMMA)
            if not any(new.start < old.end and old.start < new.end for old in found):
                found.append(new)
    return found


def _long_runs(marks: list[int], is_item: list[bool], least_items: int) -> Iterator[list[int]]:
    """The marks around each long run of items. `is_item` is for the words between two marks."""
    first = 0
    for are_items, group in groupby(is_item):
        last = first + len(list(group))
        if are_items and last - first >= least_items:
            yield marks[first : last + 1]
        first = last


def _items(candidate: Series, chart: Chart, beta: float) -> list[set[int]]:
    """The categories of the words between each two marks."""
    chart.fill(beta=beta, floor=-log(beta), limit=_MAX_EDGES, span_weight=_SPAN_WEIGHT)
    gaps = zip(pairwise(candidate.marks), candidate.may_be_item, strict=True)
    return [chart.coarse.skeletons(mark + 1, end) if fits else set() for (mark, end), fits in gaps]


def _runs_of_one_category(candidate: Series, chart: Chart, least_items: int) -> list[_Run]:
    """The longest come first."""
    likely = _items(candidate, chart, _LIKELY)
    counts = Counter(category for item in likely for category in item)
    common = [category for category, count in counts.items() if count >= least_items]
    if not common:
        return []
    items = _items(candidate, chart, _POSSIBLE)
    for i, item in enumerate(items):
        before = set().union(*likely[max(0, i - _NEIGHBOURS) : i])
        after = set().union(*likely[i + 1 : i + 1 + _NEIGHBOURS])
        item &= likely[i] | before & after
    runs = defaultdict(set)
    for category in common:
        for run in _long_runs(candidate.marks, [category in item for item in items], least_items):
            runs[tuple(run)].add(category)
    return [_Run(list(run), runs[run]) for run in sorted(runs, key=lambda run: (-len(run), run))]


def _separators(
    run: _Run, texts: list[str], conjunctions: list[int], chart: CoarseChart
) -> list[int]:
    """The run's marks up to a conjunction between two of its last items, and that conjunction.

    Without one, the run's last mark is left out, as it may start a phrase after the list.
    """

    def is_item(start: int, end: int) -> bool:
        return not run.categories.isdisjoint(chart.skeletons(start, end))

    def comes_before_item(word: int) -> bool:
        return any(is_item(word + 1, word + 2 + more) for more in range(LONGEST_ITEM))

    marks = run.marks
    if marks[-1] in conjunctions:
        is_repeated = texts[marks[-1]] == texts[marks[-2]]
        return marks if is_repeated and comes_before_item(marks[-1]) else marks[:-1]
    reach = range(marks[-1 - _OVERRUN], marks[-1] + LONGEST_ITEM)
    near = [word for word in conjunctions if word in reach]
    # A conjunction straight after a mark is surer than one that may be inside an item.
    for word in sorted(near, key=lambda word: word - 1 not in marks):
        before = [mark for mark in marks if mark < word - 1]
        follows_item = word - 1 in marks or is_item(before[-1] + 1, word)
        if follows_item and comes_before_item(word):
            return [*before, word]
    return marks[:-1]


def _parallel_ends(separators: list[int], categories: list[str]) -> tuple[int, int]:
    """How far the first and last items reach, if they have the same categories as some other.

    So a list of "bags of rice" and the like does not start at the "apples" of "boxes of apples".
    """
    # The words before the last separator are left out, as they may end in a comma.
    items = {tuple(categories[mark + 1 : end]) for mark, end in pairwise(separators[:-1])}
    first, last = separators[0], separators[-1] + 1
    before = [len(item) for item in items if tuple(categories[:first][-len(item) :]) == item]
    after = [len(item) for item in items if tuple(categories[last : last + len(item)]) == item]
    return first - max(before, default=1), last + max(after, default=1)
