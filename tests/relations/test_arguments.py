"""The arguments that the bundled pipeline finds, whichever way it parses a sentence."""

import pytest

from spacy_ccg.pipeline.storage.parses import parsed_sentences
from spacy_ccg.relations.predicates import frames, frames_of
from spacy_ccg.relations.structure import Structure
from training.measure.cases import Case, failed_checks

CASES = {
    "The river rose, residents reported today.": "reported:complement:rose",
    "The storm killed four people, state media reported Sunday.": (
        "reported:complement:killed reported:oblique:Sunday"
    ),
    "The deal collapsed, sources told Reuters on Monday.": "told:complement:collapsed",
    "The vaccine works, researchers found.": "found:complement:works",
    "The thief confessed to taking the watch.": "taking:subject:thief",
    "The council is responsible for clearing the snow.": "clearing:subject:council",
    "The law prohibits firms from selling data.": "selling:subject:firms !selling:subject:law",
    "We look forward to meeting you.": "meeting:subject:We",
    "He collects stamps, coins and medals.": "collects:object:coins collects:object:medals",
    "She packed shirts, socks, shoes.": "packed:object:socks packed:object:shoes",
    "The zoo keeps lions, zebras, camels, etc.": "keeps:object:camels !keeps:object:etc",
    "Her sons, Bo and Carl, run the farm.": "run:subject:sons !run:subject:Bo",
    "The bank raised rates last quarter.": "raised:oblique:quarter raised:object:rates",
    "We read three novels this term.": "read:oblique:term read:object:novels",
    '"Open the window," the teacher said.': "said:complement:Open !Open:subject:teacher",
    '"Stay calm," she told them.': "told:complement:Stay !Stay:subject:she",
    'She said, "Close the gate."': "said:complement:Close !Close:subject:She",
    "The city dropped a proposal to build a dam.": "build:object:dam !build:subject:proposal",
    "Workers have the option to buy shares.": "buy:subject:Workers",
    "He came in order to help.": "help:subject:He came:oblique:help",
    "It took three days to fix the mast.": "took:subject:fix !fix:subject:It !fix:subject:days",
    "At last, the rain stopped.": "stopped:subject:rain !last:subject:rain",
    "That is the way he fixed the pump.": "fixed:oblique:way",
    "I like the way she sings.": "sings:oblique:way !sings:object:way",
    "We left as soon as the rain stopped.": "left:oblique:stopped",
}


@pytest.mark.parametrize("text", CASES)
def test_sentence(bundled, text):
    assert failed_checks(bundled, Case("facts", "arguments", text, CASES[text].split())) == []


def test_a_stored_parse_reads_like_its_analysis(bundled):
    for doc in bundled.pipe(CASES):
        for parsed in parsed_sentences(doc):
            analysis = parsed.analysis(parsed.best)
            structure = Structure.from_parse(parsed.best, analysis.words, analysis.pos)
            assert frames_of(structure) == frames(analysis) != []
