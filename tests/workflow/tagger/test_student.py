"""The supertagger's trainer for several ranks, on Docs with soft labels."""

import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from brute_force import derivations, tagged
from random_grammar import RULES
from spacy.tokens import DocBin

from spacy_ccg.grammar import pairs
from spacy_ccg.pipeline.corpus import tagged_doc
from spacy_ccg.pipeline.storage.supertags import tagged_sentences

ROOT = Path(__file__).parents[3]
SENTENCES = [r"owls|N|N/N eat|(S[dcl]\NP)/NP small|N/N mice|N", r"the|NP/N rain|N fell|S[dcl]\NP"]


def test_two_ranks_learn_the_distributions_and_pairs_of_a_folder_of_docs(tmp_path):
    gold, vocab = [], spacy.blank("en").vocab
    for sentence in map(tagged, SENTENCES):
        spans, links = pairs.of_derivation(derivations(sentence, RULES)[0])
        gold.append(sentence._replace(spans=spans, links=links))
    docs = DocBin(store_user_data=True, docs=[tagged_doc(vocab, sentence) for sentence in gold])
    docs.to_disk(tmp_path / "labelled.spacy")
    encoder = "--components.ccg_supertagger.model.tok2vec"
    options = f"""--ranks 2 --training.max_steps 400 --training.batcher.words 1 --training.dropout 0
        {encoder}.hidden_width 16 {encoder}.embed_width 16 {encoder}.affix_rows 127
        --initialize.components.ccg_supertagger.min_category_count 1"""
    paths = [f"--{name}={tmp_path}" for name in ("output", "paths.train", "paths.dev")]
    command = [sys.executable, "-m", "training.student", "training/configs/student.cfg"]
    subprocess.run([*command, *paths, *options.split()], cwd=ROOT, check=True)
    nlp = spacy.load(tmp_path / "model-last")
    for wanted in gold:
        [(_, found)] = tagged_sentences(nlp(" ".join(wanted.words)))
        for own, rows in (found.spans, wanted.spans), (found.links, wanted.links):
            likely = {(i, j) for i, j, score in pairs.unpack(own) if score > 0}
            assert likely == {(i, j) for i, j, _ in pairs.unpack(rows)}
    supertags = dict(nlp("owls eat small mice")[0]._.ccg_supertags)
    assert (supertags["N"], supertags["N/N"]) == pytest.approx((2 / 3, 1 / 3), abs=0.05)
