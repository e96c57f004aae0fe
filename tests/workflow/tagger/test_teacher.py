"""The teacher and the transformer config, over a tiny untrained transformer."""

import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
import spacy
from spacy.cli.train import train
from tiny_transformer import write_transformer

from spacy_ccg.chart.model import MODEL_FILE, ParsingModel
from spacy_ccg.formats.auto import format_auto
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.pipeline.corpus import create_auto_corpus, read_gold_tags
from spacy_ccg.pipeline.lessons import lessons_of
from spacy_ccg.pipeline.storage.supertags import tagged_sentences
from training.tagger.teacher import choose, label
from training.tagger.teacher.text import read_sentences, vary_case
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import read_penn

ROOT = Path(__file__).parents[3]


@pytest.fixture(scope="module")
def treebank(tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "train.auto"
    trees = [convert(root).tree for root in read_penn(ROOT / "assets" / "smoke" / "train.mrg")]
    path.write_text("".join(format_auto(tree, "x") for tree in trees[:12]), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def transformer(treebank, tmp_path_factory):
    words = {word.lower() for sentence in read_gold_tags(treebank) for word in sentence.words}
    return write_transformer(tmp_path_factory.mktemp("transformer"), words, width=32, depth=1)


def test_text_is_split_deduplicated_and_cut_to_its_budget(tmp_path):
    path = tmp_path / "text.txt"
    path.write_text("It rained. We left.\nIt  rained. We left.\n***\n\nWho came?\n")
    found = sorted(map(" ".join, read_sentences(path, 100)))
    assert found == ["It rained .", "We left .", "Who came ?"]
    assert len(list(read_sentences(path, 1))) < 3


def test_case_is_varied_now_and_then():
    random, words = Random(0), ["Owls", "of", "the", "night"]
    spelled = [" ".join(vary_case(words, random)) for _ in range(500)]
    assert 440 < spelled.count("Owls of the night") < 480
    assert {"OWLS OF THE NIGHT", "owls of the night", "Owls of the Night"} < set(spelled)


def test_the_least_sure_sentences_are_likeliest_to_be_chosen(bundled, tmp_path):
    easy = [f"She has {number} of the books." for number in range(2, 40)]
    hard = [f"Dept{number} flour dust mask price cuts fuel doubts" for number in range(2, 40)]
    (tmp_path / "a.txt").write_text("\n".join([*easy, *hard, "1 | 2 | 3 | 4 |"]))
    found = list(choose.candidates(bundled, tmp_path / "a.txt"))
    few, more = (
        [own.text for own in choose.best_of(iter(found), words)] for words in (160, 10_000)
    )
    assert len(set(few) & set(hard)) >= 0.9 * len(few) > 15
    assert more[: len(few)] == few
    assert sorted(more) == sorted(easy + hard)


def test_the_teacher_learns_resumes_and_labels_text(treebank, transformer, tmp_path):
    gold, folder = read_gold_tags(treebank), tmp_path / "teacher"
    names = tmp_path / "gold.names"
    tags = [[f"{w}\t{'B-X' if w.lower() == 'the' else 'O'}\n" for w in s.words] for s in gold]
    names.write_text("\n".join(map("".join, tags)))
    encoder = "--components.ccg_supertagger.model.tok2vec"
    options = f"""--model {transformer} --train {treebank},{names} --dev {treebank}
        --output {folder} --training.max_steps 400 --hidden 48 --dropout 0 --min-category-count 1
        {encoder}.input_width 48 {encoder}.output_width 96"""
    command = [sys.executable, "-m", "training.teacher.train", *options.split()]
    assert "accuracy 100.00%" in subprocess.check_output(command, cwd=ROOT, text=True)
    assert "resuming after step 400" in subprocess.check_output(command, cwd=ROOT, text=True)

    (tmp_path / "text.txt").write_text("".join(" ".join(s.words) + "\n" for s in gold))
    (tmp_path / MODEL_FILE).write_bytes(ParsingModel(RuleSet.from_scheme()).to_bytes())
    [part] = label.parts_of(tmp_path / "text.txt", 1000)
    job = label.Job(folder, tmp_path, tmp_path / "labelled", tmp_path / "aside", aside_share=0.1)
    assert label.label_part(part, job).startswith("Wrote")
    assert label.label_part(part, job).endswith("up to date")
    seen, aside = (
        {" ".join(sentence.words) for sentence in read_gold_tags(own / "text-000.auto")}
        for own in (job.output, job.aside)
    )
    assert aside and not aside & seen
    by_words = {" ".join(sentence.words).lower(): sentence for sentence in gold}
    examples = list(create_auto_corpus(str(tmp_path / "labelled"))(spacy.blank("en")))
    assert len(examples) == len(seen) >= 8
    for example in examples:
        [(_, found)] = tagged_sentences(example.reference)
        wanted = by_words[" ".join(found.words).lower()]
        assert [row[0][0] for row in found.supertags()] == wanted.categories
        likely = {(a, b) for a, b, odds in pairs.unpack(found.links) if odds > 0}
        assert likely == {(a, b) for a, b, _ in pairs.unpack(wanted.links)}
        [lesson] = lessons_of([example])
        shares = zip(lesson.names.tags, lesson.names.shares, strict=True)
        likely = [tag for tag, share in shares if share > 0.5]
        assert likely == ["B-X" if word.lower() == "the" else "O" for word in found.words]


def test_the_transformer_config_trains_a_supertagger_that_loads(treebank, transformer, tmp_path):
    pytest.importorskip("spacy_transformers", reason="needs the transformers extra")
    overrides = {
        "paths.train": str(treebank),
        "paths.dev": str(treebank),
        "paths.transformer": str(transformer),
        "training.max_steps": 150,
        "training.optimizer.learn_rate": 0.01,
        "initialize.components.ccg_supertagger.min_category_count": 1,
    }
    train(ROOT / "training" / "configs" / "transformer.cfg", tmp_path, overrides=overrides)
    nlp = spacy.load(tmp_path / "model-last")
    nlp.add_pipe("ccg_parser").initialize()
    sentence = read_gold_tags(treebank)[0]
    doc = nlp(spacy.tokens.Doc(nlp.vocab, list(sentence.words)))
    assert [token._.ccg_category for token in doc] == sentence.categories
