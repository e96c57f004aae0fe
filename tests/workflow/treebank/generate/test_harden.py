"""Hard sentences made of real derivations."""

from random import Random

import pytest

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.source import FormatError
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.ruleset import RuleSet
from training.runs.command import run_command
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate.hard_cases import hard_derivations
from training.treebank.generate.harden import Hardener, hard_entries, harden, is_derivable
from training.treebank.generate.pools import Pool, Pools

PENN = """
(S (NP-SBJ (NNS Owls)) (VP (VBD ate) (NP (NNS voles))) (. .))
(S (NP-SBJ (PRP We)) (VP (VBD sank)) (. .))
(SQ (MD Can) (NP-SBJ (PRP you)) (VP (VB swim)) (. ?))
(S (PP-TMP (IN After) (NP (DT the) (NN thaw))) (, ,) (NP-SBJ (NNS frogs)) (VP (VBD woke)) (. .))
(S (NP-SBJ (NNP Bo)) (VP (MD must) (VP (VB keep) (NP (DT the) (NN boat)))) (. .))
(S (NP-SBJ (NNP Al)) (VP (MD may) (VP (VB sell) (NP (DT the) (NN van)))) (. .))
(S (NP-SBJ (NNP Al)) (VP (VBZ is) (VP (VBG mending) (NP (NNS nets)))) (. .))
"""


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "real.auto"
    trees = [convert(root).tree for root in parse_penn(PENN.strip().splitlines())]
    path.write_text("".join(format_auto(tree, str(i)) for i, tree in enumerate(trees)))
    return path


@pytest.fixture
def hardener(source):
    return Hardener(Pools([source], Random(0), size=10), Random(0))


def draws(make):
    """The words that each sentence's dependencies link, by its text."""
    found = {}
    for tree in filter(None, (make() for _ in range(60))):
        words = [leaf.word for leaf in tree.leaves()]
        found[" ".join(words)] = {(words[d.head], words[d.argument]) for d in dependencies(tree)}
    return found


def test_the_comma_between_two_nouns_is_dropped(hardener):
    found = draws(lambda: hardener.without_comma(Pool.FRONTED_NOUNS))
    assert {("After", "thaw"), ("woke", "frogs")} <= found["After the thaw frogs woke ."]


def test_a_question_runs_on_from_a_statement(hardener):
    assert {("sank", "we"), ("swim", "you")} <= draws(hardener.run_on)["we sank can you swim"]


def test_and_joins_two_clauses(hardener):
    links = draws(hardener.joined)["Owls ate voles and owls ate voles ."]
    assert links == {("ate", "Owls"), ("ate", "owls"), ("ate", "voles")}


def test_two_verbs_share_an_object(hardener):
    found = draws(hardener.shared_object)
    for text in "Bo must keep and may sell the boat .", "Bo must keep , and may sell , the boat .":
        assert {("keep", "boat"), ("sell", "boat"), ("sell", "Bo")} <= found[text]


def test_an_attribution_follows_the_whole_statement(hardener):
    found = draws(hardener.attributed)
    assert any(text.startswith("We sank , ") for text in found)
    assert all(" , " in text for text in found)


def test_an_owned_gerund_takes_the_place_of_a_subject(hardener):
    found = draws(hardener.owned_gerund)
    assert found and all(("ate", "mending") in links for links in found.values())


def test_the_command_is_seeded_and_leaves_its_own_output_unread(source):
    output = source.with_name("hard.auto")
    texts = []
    for seed in "112":
        options = ["--output", str(output), "--words", "200", "--seed", seed]
        run_command(harden, [str(source.parent), *options])
        texts.append(output.read_text())
    assert texts[0] == texts[1] != texts[2]
    assert 190 <= texts[0].count("<L ") <= 220


def test_the_output_needs_only_rules_that_the_generated_sentences_have(source, tmp_path):
    real = [tree for _, tree in read_auto(source)]
    rules = RuleSet.from_trees([*real, *hard_derivations(1200)])
    output = tmp_path / "hard.auto"
    output.write_text("".join(hard_entries([source], 300)))
    assert all(is_derivable(tree, rules) for _, tree in read_auto(output))


def test_what_the_given_rules_cannot_derive_is_left_out(source):
    rules = RuleSet.from_trees(tree for _, tree in read_auto(source))
    entries = hard_entries([source], 100, rules=rules)
    assert entries and not any(entry.startswith("ID=run-on") for entry in entries)


def test_a_malformed_derivation_is_reported_with_its_line(source):
    source.write_text(source.read_text().replace(" )\n", "\n", 1))
    with pytest.raises(FormatError, match=r"real\.auto\D+2\b"):
        hard_entries([source], 100)


def test_input_with_nothing_to_use_is_refused(tmp_path):
    with pytest.raises(SystemExit):
        run_command(harden, [str(tmp_path), "--output", str(tmp_path / "out"), "--words", "9"])
