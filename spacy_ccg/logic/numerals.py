"""The value of a whole number, in figures or in words."""

import re

_SMALL = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
fifteen sixteen seventeen eighteen nineteen"""
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ADDED = {word: value for value, word in enumerate(_SMALL.split())} | {
    word: 10 * value for value, word in enumerate(_TENS.split(), start=2)
}
_SCALES = {"dozen": 12, "hundred": 100, "thousand": 10**3, "million": 10**6, "billion": 10**9}
_FIGURES = re.compile(r"[0-9]{1,15}|[0-9]{1,3}(,[0-9]{3}){1,4}")


def value_of(text: str) -> int | None:
    """The value of `3,000`, `twenty-one` or `two hundred thousand`, or else None."""
    if _FIGURES.fullmatch(text):
        return int(text.replace(",", ""))
    terms: list[int] = []
    for word in re.split("[ -]", text.lower(), maxsplit=12):
        if word in _SCALES:
            # A scale multiplies all that is smaller before it.
            scale = _SCALES[word]
            smaller = sum(term for term in terms if term < scale)
            terms = [term for term in terms if term >= scale] + [(smaller or 1) * scale]
        elif word in _ADDED and (not terms or terms[-1] >= 20):
            terms.append(_ADDED[word])
        elif _FIGURES.fullmatch(word) and not terms:
            terms.append(int(word.replace(",", "")))
        else:
            return None
    return sum(terms)
