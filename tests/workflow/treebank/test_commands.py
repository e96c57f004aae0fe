"""The converter's commands and their report."""

from pathlib import Path

import pytest

from spacy_ccg.formats.auto import read_auto
from training.treebank import corpora
from training.treebank.__main__ import app

BLOCKS = (
    Path(__file__)
    .parent.joinpath("convert/constructions.txt")
    .read_text(encoding="utf-8")
    .split("\n\n")
)
TREES = {block.splitlines()[0][2:]: block.splitlines()[1] for block in BLOCKS[1:]}


def run(command, arguments):
    command(arguments, standalone_mode=False)


def test_files_convert_in_order_with_ids(tmp_path, capsys):
    source = tmp_path / "news" / "day.mrg"
    source.parent.mkdir()
    source.write_text("\n".join([TREES["cleft"], "((CODE <p>))", TREES["range"]]))
    run(app, [str(source), "--output", str(tmp_path / "out.auto")])
    assert [name for name, _ in read_auto(tmp_path / "out.auto")] == ["news/day.1", "news/day.3"]
    report = capsys.readouterr().err
    assert "| out.auto | 2 of 2 (100.00%) | 1 of 1 (100.00%) |" in report
    assert "| only markup or speech repairs | 1 |" in report
    assert "| cleft, subject | 1 of 1 (100.00%) |" in report


@pytest.mark.parametrize(("text", "message"), [("(S (NN a)", "bad.mrg, line 1"), ("", "no trees")])
def test_a_bad_file_leaves_no_output(tmp_path, text, message):
    (tmp_path / "bad.mrg").write_text(text)
    with pytest.raises(SystemExit, match=message):
        run(app, [str(tmp_path / "bad.mrg"), "--output", str(tmp_path / "out.auto")])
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
        run(corpora.app, ["--manifest", str(manifest), "--data", ".", "--output", str(tmp_path)])


def run_corpora(folder, texts, *, jobs):
    """Convert one training file for each text, and return the bytes of every file written."""
    (folder / "mine").mkdir(exist_ok=True)
    rows = ["file\tsplit"]
    for number, text in enumerate(texts):
        (folder / f"mine/{number}.mrg").write_text(text, encoding="utf-8")
        rows.append(f"mine/{number}.mrg\ttrain")
    manifest, output = folder / "manifest.tsv", folder / f"out{jobs}"
    manifest.write_text("\n".join(rows) + "\n")
    options = [f"--manifest={manifest}", f"--data={folder}", f"--output={output}", f"--jobs={jobs}"]
    run(corpora.app, options)
    return {path.name: path.read_bytes() for path in output.iterdir()}


def test_the_number_of_jobs_does_not_change_the_output(tmp_path):
    trees = list(TREES.values())
    deep = f"(NP {'(NN owl) ' * 350})"  # Its derivation is too deep for plain pickling.
    texts = ["\n".join(trees[:30]), "\n".join(trees[30:]), deep + "((CODE <p>))"]
    serial = run_corpora(tmp_path, texts, jobs=1)
    assert len(serial) == 4 and all(serial.values())
    assert b"ID=mine/2.1 " in serial["mine-train.auto"]
    assert run_corpora(tmp_path, texts, jobs=2) == serial


def test_a_fault_found_by_a_worker_names_its_file_and_line(tmp_path):
    with pytest.raises(SystemExit, match="1.mrg, line 2: .* never closed"):
        run_corpora(tmp_path, [TREES["cleft"], "\n(S (NN a)"], jobs=2)
    assert not (tmp_path / "out2").exists()
