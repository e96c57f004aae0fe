"""The converter's commands, its report, and the questions that it makes."""

from pathlib import Path
from random import Random

import pytest

from spacy_ccg.formats.auto import read_auto
from training.treebank import corpora
from training.treebank.__main__ import main
from training.treebank.check.fillers import recovered
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate.questions import QuestionMaker

BLOCKS = Path(__file__).with_name("constructions.txt").read_text(encoding="utf-8").split("\n\n")
TREES = {block.splitlines()[0][2:]: block.splitlines()[1] for block in BLOCKS[1:]}


def test_files_convert_in_order_with_ids(tmp_path, capsys):
    source = tmp_path / "news" / "day.mrg"
    source.parent.mkdir()
    source.write_text("\n".join([TREES["cleft"], "((CODE <p>))", TREES["range"]]))
    main([str(source), "--output", str(tmp_path / "out.auto")])
    assert [name for name, _ in read_auto(tmp_path / "out.auto")] == ["news/day.1", "news/day.3"]
    report = capsys.readouterr().err
    assert "| out.auto | 2 of 2 (100.00%) | 1 of 1 (100.00%) |" in report
    assert "| only markup or speech repairs | 1 |" in report
    assert "| cleft, subject | 1 of 1 (100.00%) |" in report


@pytest.mark.parametrize(("text", "message"), [("(S (NN a)", "bad.mrg, line 1"), ("", "no trees")])
def test_a_bad_file_leaves_no_output(tmp_path, text, message):
    (tmp_path / "bad.mrg").write_text(text)
    with pytest.raises(SystemExit, match=message):
        main([str(tmp_path / "bad.mrg"), "--output", str(tmp_path / "out.auto")])
    assert not (tmp_path / "out.auto").exists()


def test_dev_is_replayed_with_the_rules_of_training(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/a.mrg").write_text(TREES["apposition"])
    (tmp_path / "mine/b.mrg").write_text(TREES["topicalization"] + TREES["small clause"])
    manifest = tmp_path / "manifest.tsv"
    manifest.write_text("file\tsplit\nmine/a.mrg\ttrain\nmine/b.mrg\tdev\n")
    report = corpora.convert_corpora(manifest, tmp_path, tmp_path / "out")
    assert [name for name, _ in read_auto(tmp_path / "out/mine-dev.auto")] == ["mine/b.2"]
    assert "| rare type change | 0 | 1 |" in report


def test_a_manifest_with_an_unknown_split_is_refused(tmp_path):
    manifest = tmp_path / "manifest.tsv"
    manifest.write_text("file\tsplit\nmine/a.mrg\ttraining\n")
    with pytest.raises(SystemExit, match="manifest.tsv, line 2: .* 'training'"):
        corpora.main(["--manifest", str(manifest), "--data", ".", "--output", str(tmp_path)])


def test_the_filler_check_can_fail():
    """An extraposed relative modifies the verb phrase, and so loses its noun."""
    extraposed = """(S (NP-SBJ (NP (NNS Owls)) (SBAR (-NONE- *ICH*-1))) (VP (VBD came)
        (SBAR-1 (WHNP-2 (WDT that)) (S (NP-SBJ (-NONE- *T*-2)) (VP (VBD hooted))))))"""
    results = [convert(root) for root in parse_penn([TREES["object relative"], extraposed])]
    assert [recovered(result.links, result.tree) for result in results] == [[True], [False]]


def test_damaged_trees_keep_their_words_or_are_rejected():
    random = Random(0)
    labels = ["NP", "VP", "S", "PP", "SBAR", "ADJP", "UCP", "PRN", "QP", "WHNP", "SQ", "FRAG"]
    converted = 0
    for root in parse_penn(list(TREES.values()) * 10):
        for node in root.children[0].walk():
            if node.children and random.random() < 0.15:
                node.label = random.choice(labels)
            if random.random() < 0.1:
                random.shuffle(node.children)
        size = len(list(root.leaves()))
        result = convert(root)
        assert len(result.tree.leaves()) == size if result.tree else result.cause
        converted += result.tree is not None
    assert converted > 8 * len(TREES)


def test_questions_are_made_from_a_statement():
    maker = QuestionMaker()
    statement = """(S (NP-SBJ (NNP Ana)) (VP (VBD painted) (NP (DT the) (NN boat))
        (PP-LOC (IN in) (NP (NNP Oslo)))))"""
    for root in parse_penn([statement, "(VP (VB paint))"]):
        maker.collect(root)
    trees = [convert(root).tree for seed in range(200) for root in maker.questions(seed)]
    made = {" ".join(leaf.word for leaf in tree.leaves()): str(tree.category) for tree in trees}
    assert made["Who painted the boat in Oslo ?"] == "S[wq]"
    assert made["Which boat did Ana paint in Oslo ?"] == "S[wq]"
    assert made["Where did Ana paint the boat ?"] == "S[wq]"
    assert made["Did Ana paint the boat in Oslo ?"] == "S[q]"
