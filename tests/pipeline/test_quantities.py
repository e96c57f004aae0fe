"""Dates, money and percentages, which rules find. Each case marks them as [words|LABEL]."""

import random
import re

import pytest
import spacy

from spacy_ccg.pipeline.components.tokenizer import TOKENIZER
from spacy_ccg.pipeline.quantities import rules
from spacy_ccg.pipeline.quantities.rules import with_quantities

MARK = re.compile(r"\[(.*?)\|(\w+)\]")
CASES = """
It opened on [4 May 2019|DATE] and shut on [Friday, June 7, 2019|DATE].
They met on [the 4th of July|DATE], on [Sept. 3|DATE] and on [2019-05-04|DATE].
It ran from [May 2019|DATE] to [mid-June|DATE], and in [March|DATE] it may march on.
She left [three years ago|DATE], came back [last week|DATE] and goes [tomorrow|DATE].
The last week of her life was calm, and April was with her.
Ida Brenn ([1921–1999|DATE]) wrote in [the 1950s|DATE] about [the late 19th century|DATE].
In [2000|DATE] some 2000 people lived there, in [44 BC|DATE] far fewer.
She was in room 1412 on [Monday|DATE], and 1500 others waited.
It is due on [5/4/2019|DATE], or [early next year|DATE].
It cost [$5|MONEY], then [£3.5 million|MONEY], [US$20bn|MONEY] and [EUR 1,999|MONEY].
He paid [twenty-five dollars|MONEY], [2019 euros|MONEY] and [50 cents|MONEY] for 3 pounds of tea.
Prices rose [5%|PERCENT], [3.5 per cent|PERCENT] and [ten percent|PERCENT] in [1999|DATE].
She left in [late summer|DATE].
A [$3-billion|MONEY] plan cost [$5 MM|MONEY], [half a million euros|MONEY] or [50p|MONEY].
Try [$5-$10 million|MONEY], [HK$5 billion|MONEY], [Rs. 5,000|MONEY] and [300 Swiss francs|MONEY].
It is between [$3 and $4 billion|MONEY], not [two and a half million dollars|MONEY].
It grew [20 to 25 per cent|PERCENT], [2 1/2%|PERCENT] or [one-half of one percent|PERCENT].
On [the twenty-first of May 2019|DATE] and [the 1st day of January, 2024|DATE] it shut.
It ran [12–14 June 2020|DATE], [3 and 4 May|DATE], [July 4,1976|DATE] and [15-Mar-2024|DATE].
In [the '80s|DATE], the [2019-20|DATE] season, [Q3 2023|DATE] and [a few days ago|DATE] it rose.
Call 555-2019 about invoice 1998 and the film Duty ([2000|DATE]).
One of the first two may be second.
""".strip().splitlines()


@pytest.fixture(scope="module")
def nlp():
    return spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}}})


@pytest.mark.parametrize("case", CASES)
def test_quantities(nlp, case):
    doc = nlp(MARK.sub(r"\1", case))
    found = with_quantities((), [token.text for token in doc])
    assert [(doc[start:end].text, label) for start, end, label in found] == MARK.findall(case)


def test_each_rule_finds_its_example(nlp):
    for label, own in rules._RULES.items():
        for example in own:
            words = [token.text for token in nlp(example)]
            assert with_quantities((), words) == [(int(words[0] == "in"), len(words), label)]


def test_no_rule_matches_without_a_needed_word():
    minor = [own for own in rules._CHARACTERS.values() if not rules._HAS_NEEDED_WORD.search(own)]
    assert not rules._QUANTITY.search("".join(random.Random(0).choices(minor, k=200_000)))


@pytest.mark.parametrize(
    ("words", "name", "wanted"),
    [
        ("the 2018 World Cup", (1, 4, "MISC"), (1, 4, "MISC")),
        ("a letter from April", (3, 4, "PERSON"), (3, 4, "PERSON")),
        ("on 4 May 2019", (2, 3, "PERSON"), (1, 4, "DATE")),
        ("on 4 May 2019", [2, 3, "PERSON"], (1, 4, "DATE")),  # As a saved Doc has it.
    ],
)
def test_a_name_wins_unless_a_longer_quantity_holds_it(words, name, wanted):
    assert with_quantities([name], words.split()) == [wanted]
