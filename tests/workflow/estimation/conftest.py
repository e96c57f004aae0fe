import zlib

import pytest
from random_grammar import cases

from spacy_ccg.formats.auto import format_auto
from spacy_ccg.formats.multi import format_multi
from spacy_ccg.grammar.ruleset import RuleSet
from training.estimation.corpus import Corpus


def hidden_score(tree):
    """A preference that a model can learn, and that the supertags know nothing of."""
    return sum(zlib.crc32(f"{leaf.word} {leaf.category}".encode()) for leaf in tree.leaves())


@pytest.fixture(scope="session")
def corpus(tmp_path_factory):
    """Ambiguous sentences, each with one of its derivations as gold."""
    folder = tmp_path_factory.mktemp("corpus")
    with open(folder / "a.auto", "w") as trees, open(folder / "a.multi", "w") as tags:
        for number, (sentence, found) in enumerate(cases(5, 24, RuleSet.from_scheme())):
            trees.write(format_auto(max(found, key=hidden_score), str(number)))
            tags.write(format_multi(sentence))
    return Corpus([folder / "a.auto"], [folder / "a.multi"])
