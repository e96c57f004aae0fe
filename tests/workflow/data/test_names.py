import hashlib
import re
from pathlib import Path

import pytest

from spacy_ccg.formats.source import FormatError
from training.data.assets import read_manifest
from training.data.names import columns, masc
from training.data.names.build import CORPORA, main
from training.data.names.extents import conform
from training.data.names.gum import read_gum
from training.data.names.scheme import GPE, LABELS, LOC, PLACE, Name, Passage
from training.data.names.tags import tag
from training.data.names.tokens import MAX_WORDS, tokenize
from training.data.names.usage import Usage
from training.data.sources import read_sources
from training.runs.command import run_command

ASSETS = Path(__file__).parents[3] / "assets"
MARK = re.compile(r"\[([A-Z|]+) (.*?)\]")
PERHAPS_MISC = "O|B-MISC|I-MISC"


def sentence(marked):
    """From text such as "in [GPE|LOC Lyon]"."""
    names = []
    while match := MARK.search(marked):
        kinds = frozenset(match[1].split("|"))
        names.append(Name(match.start(), match.start() + len(match[2]), kinds))
        marked = marked[: match.start()] + match[2] + marked[match.end() :]
    (only,) = tokenize(Passage(marked, names), is_document=False)
    return conform(only)


def sure_names(found):
    return [
        f"{'|'.join(label for label in LABELS if label in name.kinds)} "
        + " ".join(found.words[name.start : name.end])
        for name in found.names
        if name.is_sure
    ]


def read_names(passages):
    found = [each for passage in passages for each in tokenize(passage, is_document=True)]
    return [name for each in found for name in sure_names(conform(each))]


@pytest.mark.parametrize(
    "marked, expected",
    [
        ("[PERSON Vice President Ann Lee's] dog", ["PERSON Ann Lee"]),
        ("[PERSON King Olaf] met [PERSON Al King Jr.]", ["PERSON Olaf", "PERSON Al King Jr."]),
        ("[PERSON Mom] paid the [PERSON Lender] at the [ORG Bank]", []),
        ("the [PERSON Queen of Spain]", []),
        (
            "at [ORG the Red Cross] and [ORG The Hague Post]",
            ["ORG Red Cross", "ORG The Hague Post"],
        ),
        ("in [GPE Waco, Texas]", ["GPE Waco", "GPE Texas"]),
        ("in [GPE northern Peru]", ["GPE Peru"]),
        ("a [GPE Lyon-based] firm", ["GPE Lyon"]),
        ("a [GPE French] firm", ["MISC French"]),
        ("[ORG Acme], Inc. grew", ["ORG Acme , Inc."]),
        ("[PERSON Ann B]. [PERSON Lee] left", ["PERSON Ann B. Lee"]),
        ("[LOC Elm Valley] Bank grew", []),
        ("[PERSON Ann]abel left", []),
    ],
)
def test_extents(marked, expected):
    assert sure_names(sentence(marked)) == expected


@pytest.mark.parametrize(
    "marked, expected",
    [
        ("[GPE|LOC Lyon]", "GPE Lyon"),
        ("[GPE|LOC Elm Street]", "LOC Elm Street"),
        ("[GPE|LOC Metz]", "GPE|LOC Metz"),
        ("[LOC Elm Hotel]", "ORG|LOC Elm Hotel"),
        ("[ORG Lyon]", "ORG|GPE Lyon"),
    ],
)
def test_other_corpora_settle_a_kind(marked, expected):
    usage = Usage([sentence("in [GPE Lyon]")])
    assert sure_names(usage.settle(sentence(marked))) == [expected]


@pytest.mark.parametrize(
    "marked, is_thorough, expected",
    [
        ("We saw [GPE|LOC New Metz] on Monday", True, "O O B-GPE|B-LOC I-GPE|I-LOC O O"),
        ("We saw Tale of Woe", True, "O O" + f" {PERHAPS_MISC}" * 3),
        ("We saw Tale of Woe", False, "O O _ _ _"),
        ("We saw Lyon", True, "O O _"),
        ("We saw Dr. [PERSON Lee] speak Dutch", False, "O O O B-PERSON O B-MISC"),
        ("[PERSON @ann] saw http://example.org", True, "_ O _"),
    ],
)
def test_what_a_corpus_leaves_unsaid_stays_open(marked, is_thorough, expected):
    usage = Usage([sentence("so we saw [GPE Lyon]")])
    assert tag(sentence(marked), usage, is_thorough=is_thorough) == expected.split()


def test_a_document_that_misses_known_names_is_not_thorough():
    marked = sentence("in [GPE Lyon]")
    usage = Usage([marked])
    assert usage.is_thorough([marked])
    assert not usage.is_thorough([marked, sentence("in Lyon")])


def test_a_long_sentence_is_cut_outside_names():
    text = "one, " * 59 + "Acme, Inc. and so on"
    name = Name(text.index("Acme"), text.index(" and"), frozenset(["ORG"]))
    first, second = tokenize(Passage(text, [name]), is_document=False)
    assert len(first.words) <= MAX_WORDS
    assert sure_names(second) == ["ORG Acme , Inc."]


@pytest.mark.parametrize(
    "theirs, ours",
    [
        ("@ ann ca n't go", "@ann ca n't go"),
        ("It ' s A & amp ; B &lt;3", "It 's A & B <3"),
        ("Mr . Lee paid 1 , 000 . 50", "Mr. Lee paid 1,000.50"),
    ],
)
def test_words_are_split_as_ours(theirs, ours):
    (found,) = tokenize(columns.join_words(theirs.split(), []), is_document=False)
    assert found.words == ours.split()


def test_columns(tmp_path):
    lines = "Ann B-writer|Lee I-writer|Bo B-writer|likes O| O|Jazz B-musicgenre||Peru I-country"
    (tmp_path / "a").write_text(lines.replace("|", "\r\n"))
    passages = columns.read_columns(tmp_path / "a", columns.CROSSNER)
    assert read_names(passages) == ["PERSON Ann Lee", "PERSON Bo", "GPE Peru"]


def test_gum(tmp_path):
    rows = [
        ("Acme", "NNP", 2, "compound", "Entity=(1-person-new(2-organization-new)"),
        ("founder", "NN", 5, "nsubj", "_"),
        ("Ann", "NNP", 2, "flat", "_"),
        ("Lee", "NNP", 2, "flat", "Entity=1)"),
        ("left", "VBD", 0, "root", "_"),
        ("the", "DT", 7, "det", "Entity=(3-place-new"),
        ("town", "NN", 5, "obj", "Entity=3)|SpaceAfter=No"),
    ]
    lines = [
        f"{number}\t{form}\t_\t_\t{pos}\t_\t{head}\t{relation}\t_\t{notes}"
        for number, (form, pos, head, relation, notes) in enumerate(rows, 1)
    ]
    (tmp_path / "a").write_text("\n".join(["# sent_id = 1", *lines]))
    assert read_names(read_gum(tmp_path / "a")) == ["ORG Acme", "PERSON Ann Lee"]


def write_masc(folder, *places):
    (folder / "a.txt").write_bytes(b"We left.\r\nLyon is on the Saone.")
    structs = "".join(
        f'<struct type="Location" from="{start}" to="{end}">'
        f'<feat name="locType" value="{kind}"/></struct>'
        for start, end, kind in places
    )
    (folder / "a-coRef.xml").write_text(f'<cesAna xmlns="null">{structs}</cesAna>')
    return folder / "a-coRef.xml"


def test_masc(tmp_path):
    path = write_masc(tmp_path, (10, 14, "city"), (21, 30, "river"), (0, 2, "other"))
    (document,) = masc.read_masc(path)
    assert [name.kinds for name in document.names] == [GPE, LOC, PLACE]
    assert read_names([document])[1:] == ["GPE Lyon", "LOC Saone"]


def test_a_fault_is_named(tmp_path):
    with pytest.raises(FormatError, match="annotation 1: '10' to '99'"):
        list(masc.read_masc(write_masc(tmp_path, (10, 99, "city"))))
    (tmp_path / "b").write_text("\nLyon B-CITY")
    with pytest.raises(FormatError, match="b, line 2: .* not 'B-CITY'"):
        list(columns.read_columns(tmp_path / "b", columns.CONLL))
    with pytest.raises(FormatError, match="b, line 2: expected 10 fields"):
        list(read_gum(tmp_path / "b"))


def test_the_whole_step(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {
        "train": "Ann B-PER\nleft O\n\nAnn B-PER\nleft O\n\nit O\nfell O\n\nwe O\nran O\n",
        "dev": "we O\nran O\n",
        "test": "not O\nread O\n",
    }
    Path("btc").mkdir()
    rows = ["file\tsplit\tsha256\tupstream_path"]
    for split, content in files.items():
        Path("btc", split).write_bytes(content.encode())
        rows.append(
            f"btc/{split}\t{split}\t{hashlib.sha256(content.encode()).hexdigest()}\t{split}"
        )
    Path("list.tsv").write_text("\n".join(rows))
    Path("a.tsv").write_text("It fell.")
    options = "--held-out a.tsv --output out --manifest list.tsv --source ."
    run_command(main, options.split())
    assert {path.name: path.read_text() for path in Path("out").iterdir()} == {
        "btc-train.names": "Ann\tB-PERSON\nleft\tO\n\n",
        "btc-dev.names": "we\tO\nran\tO\n\n",
    }


def test_the_manifest_has_pinned_sources_and_the_split_of_the_treebank():
    entries = read_manifest(ASSETS / "names.tsv")
    assert {entry.corpus for entry in entries} == CORPORA.keys()
    for corpus in CORPORA.values():
        assert "-" not in corpus.key and len(read_sources()[corpus.key].revision) == 40
    splits = {Path(tree.file).stem: tree.split for tree in read_manifest(ASSETS / "treebanks.tsv")}
    for entry in entries:
        if entry.corpus == "masc":
            document = Path(entry.file.replace(masc.SUFFIX, ".txt")).stem
            assert entry.split == splits[document] != "test"
