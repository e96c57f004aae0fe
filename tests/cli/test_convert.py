from typing import get_args

import pytest
import spacy
from samples import AMBIGUOUS, RELATIVE, SENTENCES, odd_doc, parse
from spacy.tokens import DocBin
from spacy.training import Corpus
from typer.testing import CliRunner

from spacy_ccg import export
from spacy_ccg.cli import app, options
from spacy_ccg.formats.catalog import WRITERS


def convert(*arguments, stdin=None, status=0):
    line = ["convert", *map(str, arguments)]
    result = CliRunner().invoke(app, line, stdin, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def test_the_commands_offer_every_writer():
    assert get_args(options.TextFormat) == tuple(WRITERS)


def test_json_survives_a_spacy_file(tmp_path):
    docs = [*map(parse, SENTENCES), odd_doc()]
    docs[0][4].lemma_ = "build"
    text = export(docs, "json").replace("float .", "float.").replace("We saw", r"We\n saw")
    (tmp_path / "a.jsonl").write_text(text, encoding="utf-8")
    convert(tmp_path / "a.jsonl", "-o", tmp_path / "b.spacy")
    found = convert(tmp_path / "b.spacy", "-f", "json")
    assert found == text


def test_a_spacy_file_has_the_extensions_and_trains_a_supertagger(tmp_path):
    original = parse(RELATIVE)
    convert("-i", "auto", "-o", tmp_path / "a.spacy", stdin=export(original, "auto"))
    nlp = spacy.blank("en")
    [doc] = DocBin().from_disk(tmp_path / "a.spacy").get_docs(nlp.vocab)
    assert repr(doc._.ccg_deps) == repr(original._.ccg_deps)
    assert doc._.ccg_derivations[0].category == "S[dcl]"

    examples = list(Corpus(tmp_path / "a.spacy")(nlp))
    tagger = nlp.add_pipe("ccg_supertagger")
    tagger.initialize(lambda: examples, min_category_count=1)
    optimizer = nlp.create_optimizer()
    losses = [nlp.update(examples, sgd=optimizer)["ccg_supertagger"] for _ in range(40)]
    assert set(tagger.labels) == {token._.ccg_category for token in original}
    assert min(losses) < losses[0] / 2


def test_nbest_can_be_cut_and_ids_are_kept():
    auto = export(parse(AMBIGUOUS), "auto").replace("ID=1", "ID=birds/a.7")
    assert convert("-i", "auto", "-f", "parg", stdin=auto).count('<s id="birds/a.7">') == 2
    assert convert("-i", "auto", "-f", "prolog", "--nbest", 1, stdin=auto).count("ccg(1,") == 1


@pytest.mark.parametrize(
    "arguments, stdin, message",
    [
        ("-i stagged -f xml", RELATIVE, "needs derivations, which the input lacks. Parse it"),
        ("-i ccgbank-deps -f tokens", "a_1 N/N 1 b_2", "needs full sentences"),
        ("-f auto", "", "Give --input-format"),
        ("-i auto", "", "Give --format"),
        ("-i auto -f spacy", "", "Name one with --output"),
        ("-i spacy -f auto", "", "Name the file"),
        (f"{__file__} -i spacy -f auto", "", "is not a .spacy file"),
    ],
    ids=range(7),
)
def test_mistakes_are_explained(arguments, stdin, message):
    output = convert(*arguments.split(), stdin=stdin, status=1)
    assert output.startswith("Error: ") and message in output
