"""The small steps around the teacher and the student."""

import pytest
from spacy.vocab import Vocab

from spacy_ccg.formats.auto import format_auto
from spacy_ccg.formats.name_tags import read_name_tags
from spacy_ccg.pipeline.doc_files import DocWriter, read_docs
from spacy_ccg.pipeline.parses import nbest_analyses
from training.estimation.corpus import Corpus
from training.tagger.retag import retag
from training.tagger.teacher.recase import recase
from training.tagger.teacher.sample import sample

TEXTS = [f"The ferry took {number} cars." for number in range(40)]


def test_some_sentences_with_a_name_are_copied_in_another_case(tmp_path):
    lines = [f"Ida{n}\tB-PERSON\nLeft\tO\n\nRain{n}\tO|B-MISC\n\n" for n in range(300)]
    (tmp_path / "a-train.names").write_text("".join(lines))
    (tmp_path / "out").mkdir()
    (tmp_path / "out/stale-train.names").touch()
    recase(tmp_path, tmp_path / "out")
    [path] = (tmp_path / "out").iterdir()
    endings = [sentence.words[-1] for sentence in read_name_tags(path)]
    assert endings.count("Left") == 300 == sum(word.lower().startswith("rain") for word in endings)
    assert 40 < endings.count("left") < 80 and 0 < endings.count("LEFT") < 20
    with pytest.raises(ValueError, match="no file named like"):
        recase(tmp_path / "absent", tmp_path / "out")


def test_a_sample_of_labelled_text_keeps_its_labels(bundled, tmp_path):
    docs = DocWriter()
    for doc in bundled.pipe(TEXTS):
        docs.add(doc)
    docs.write(tmp_path / "text/all.spacy")
    sample(tmp_path / "text", tmp_path / "some.spacy", every=4)
    found = list(read_docs(tmp_path / "some.spacy", Vocab()))
    assert 3 < len(found) < 20
    assert all(doc[0]._.ccg_supertags for doc in found)


def test_retagged_derivations_fit_their_tags_and_some_have_no_spans(bundled, tmp_path):
    trees = [nbest_analyses(doc)[0][0].tree for doc in bundled.pipe(TEXTS[:8])]
    (tmp_path / "a.auto").write_text("".join(format_auto(tree, "x") for tree in trees))
    out = tmp_path / "out"
    retag(tmp_path, student="spacy_ccg", output=out)
    corpus = Corpus(
        [out / "paired.auto", out / "plain.auto"], [out / "paired.spacy", out / "plain.multi"]
    )
    scheme = bundled.get_pipe("ccg_parser").parsing_model.rules.scheme
    assert [bool(tagged.spans) for _, tagged in corpus.sentences(scheme)] == [True] * 6 + [
        False
    ] * 2
