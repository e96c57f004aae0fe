import hashlib
import json
import subprocess
from functools import partial
from pathlib import Path

import pytest

from spacy_ccg.formats.source import FormatError
from training.data.assets import TreebankFile, fetch, read_manifest
from training.data.sources import read_sources
from training.data.text import cleaners
from training.data.text.build import COLLECTIONS, main
from training.data.text.contracts import contract
from training.data.text.held_out import HeldOut, read_held_out
from training.data.text.prose import is_prose, tidy
from training.data.text.wikipedia import articles
from training.runs.command import run_command

ROOT = Path(__file__).parents[3]
OANC = """<list>
<s path="[OANC]/data/written_1/journal/slate/1/a.anc">Rain fell.</s>
<s path="file:/c:/OANC/data/written_2/travel_guides/b/a.anc">Go &lt;b&gt;north&lt;/b&gt;.</s>
<s path="file:/c:/OANC/data/spoken/telephone/switchboard/a.anc">uh huh</s>
<s path="[MASC]/data/written/a.anc">Snow fell.</s>
<s path="[OANC]/data/written_2/non-fiction/OUP/a.anc">It is diYcult.</s>
</list>"""
NEWS = 'title,text\nDam bursts,"Friday, May 1, 2020 \n\n((Li)) It was ""old"".\nA view of it\n"\n'
BLOG = """---
title: A post
---
{% image "a.png" %}

Read [the *new*
guide]({{ site.url }}/guide) to `git`. ![A logo](b.png)

```
print the code
```

Type `git add all` now.
"""
ARTICLE = """Ice melts [1,2].
Salt helps (Li et al., 2003; Wu, 2004).
It is shown in [3].
We let x=y here.
References
Li wrote a book.
"""
CONTRACT = """TERMS OF SALE

1. The Buyer shall       pay for the 2

Source: ACME, 10-K, 1/2/2003





goods. The price is [***] a ton. Tax is extra.     2. The Seller shall ship them.

-3-

By: The Seller
"""
WIKIPEDIA = """<doc id="1" title="It Was Lit.">
It Was Lit.

Elm Light () is a tower. It is visible up to . Ann Lee (; born 1950) keeps it &amp; some of us.
Later history.
It lies about north of Elm. It has an area of and a wall. The wall is long.
Its keepers were:
</doc>
"""
CHAT = '{"1": {"messages": [[{"text": "hi there"}, {"text": "im ok\\nand you"}]]}}'


@pytest.mark.parametrize(
    "clean, content, expected",
    [
        (cleaners.oanc, OANC, [("slate", "Rain fell."), ("travel-guides", "Go north.")]),
        (cleaners.news, NEWS, [("headlines", "Dam bursts"), ("news", 'It was "old".')]),
        (cleaners.blog, BLOG, [("blog", "Read the new guide to git.")]),
        (cleaners.article, ARTICLE, [("science", "Ice melts."), ("science", "Salt helps.")]),
        (
            contract,
            CONTRACT,
            [
                ("contracts", "1. The Buyer shall pay for the goods. Tax is extra."),
                ("contracts", "2. The Seller shall ship them."),
            ],
        ),
        (
            partial(articles, genre="a"),
            WIKIPEDIA,
            [("a", "Elm Light is a tower. Ann Lee (born 1950) keeps it & some of us.")],
        ),
        (cleaners.chat, CHAT, [("chat", "hi there"), ("chat", "im ok"), ("chat", "and you")]),
    ],
    ids=["oanc", "news", "blog", "article", "contract", "wikipedia", "chat"],
)
def test_cleaning(tmp_path, clean, content, expected):
    (tmp_path / "file").write_text(content)
    found = [(genre, tidy(text)) for genre, text in clean(tmp_path / "file") if text.strip()]
    assert found == expected


@pytest.mark.parametrize("text", ["Abstract", "TERMS OF SALE", "a 1.5 2.5", "Go to www.a.org now"])
def test_what_is_not_prose(text):
    assert not is_prose(text)


@pytest.mark.parametrize(
    "text, overlaps",
    [
        ("So: ONE two, three-four five six seven eight nine ten more", True),
        ("one two three four five six seven eight nine more", False),
        ("Mr. Li cannot, and won’t (yet).", True),
        ("It rained. Mr. Li cannot and won't yet! We left.", True),
        ("They say Mr. Li cannot and won't yet go.", False),
        ("Thank you!", True),
        ("Thank you. It was kind.", False),
    ],
)
def test_overlap(text, overlaps):
    sentences = [
        "zero one two three four five six seven eight nine ten eleven",
        "Mr. Li can not and wo n't -LRB- yet -RRB- .",
        "Thank you .",
    ]
    assert HeldOut(sentences).overlaps(text) == overlaps


@pytest.mark.parametrize(
    "name, content",
    [
        ("a.auto", "(<T N 1 2> (<L N/N JJ JJ Cold N/N>) (<L N NN NN rain N>) )"),
        ("a.stagged", "Cold|JJ|N/N rain|NN|N"),
        ("a.conllu", "1\tCold" + "\t_" * 8 + "\n2\train" + "\t_" * 8),
        ("a.tsv", "Cold rain\tfell"),
        ("a.tsv", "id\ttext\n1\tCold rain"),
        ("a.jsonl", '{"id": "1", "premises": ["Cold rain"]}'),
        ("a.jsonl", '{"words": ["Cold", "rain"]}'),
        ("a.json", '[{"title": "Weather", "sents": [["Cold", "rain"]]}]'),
        ("a.iob2", "# text = Cold rain\n1\tCold\tO\n2\train\tO"),
        ("a.tsv", "ID\tText\tPronoun\n1\tCold rain\tit"),
        ("a.txt", "sent_id:1\tCold rain\n1--> Cluster 1:\nrain --> is --> Cold"),
        ("a.txt", "Cold rain\n"),
    ],
)
def test_held_out_files(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    assert read_held_out(tmp_path / name) == read_held_out(tmp_path) == ["Cold rain"]


@pytest.mark.parametrize(
    "name, content",
    [
        ("a.jsonl", "\n{"),
        ("a.jsonl", '\n{"id": 1}'),
        ("a.tsv", "id\ttext\n1"),
        ("a.json", "[\n{"),
        ("a.iob2", "\nCold O"),
    ],
)
def test_a_faulty_held_out_line_is_named(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    with pytest.raises(FormatError, match=f"{name}, line 2"):
        read_held_out(tmp_path)


def test_held_out_data_must_have_sentences(tmp_path):
    with pytest.raises(ValueError, match="no held-out sentences"):
        read_held_out(tmp_path)


@pytest.mark.parametrize("local", [False, True], ids=["git", "folder"])
def test_the_whole_step(tmp_path, monkeypatch, local):
    monkeypatch.chdir(tmp_path)
    content = b"Rain fell.\nSnow fell.\nrain  fell\nHail fell.\nWind blew.\n"
    Path("xlci").mkdir()
    Path("xlci/raw").write_bytes(content)

    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        return subprocess.check_output(["git", "-C", "xlci", *identity, *arguments], text=True)

    git("init", "--quiet")
    git("add", ".")
    git("commit", "--quiet", "--no-gpg-sign", "--message", "Add the text")
    source = read_sources()["tatoeba"]._replace(
        repository=(tmp_path / "xlci").as_uri(), revision=git("rev-parse", "HEAD").strip()
    )
    sources = {"version": 1, "sources": {"tatoeba": source._asdict()}}
    Path("sources.json").write_text(json.dumps(sources))
    Path("a.tsv").write_text("Snow fell .")
    Path("b.tsv").write_text("Hail fell .")
    options = "--held-out a.tsv b.tsv --output out --manifest list.tsv --sources sources.json"

    def run(checksum):
        rows = f"file\tsplit\tsha256\tupstream_path\nxlci/a\ttrain\t{checksum}\traw"
        Path("list.tsv").write_text(rows)
        run_command(main, [*options.split(), "--source", "." if local else ""])

    with pytest.raises(SystemExit, match="has the SHA-256"):
        run("0" * 64)
    assert not Path("out").exists()
    run(hashlib.sha256(content).hexdigest())
    assert Path("out/tatoeba-sentences.txt").read_text() == "Rain fell.\nWind blew.\n"


def test_a_file_of_an_installed_package(tmp_path, monkeypatch):
    entry = TreebankFile("talk/a", "train", hashlib.sha256(b"hi").hexdigest(), "talk/a.json")
    sources = {"talk": read_sources()["chitchat"]._replace(package="small-talk-sample==1.0")}
    with pytest.raises(ValueError, match="pip install small-talk-sample==1.0"):
        fetch([entry], tmp_path / "out", None, sources)
    site = tmp_path / "site"
    (site / "small_talk_sample-1.0.dist-info").mkdir(parents=True)
    (site / "small_talk_sample-1.0.dist-info/METADATA").write_text("Name: small-talk-sample")
    (site / "talk").mkdir()
    (site / "talk/a.json").write_text("hi")
    monkeypatch.syspath_prepend(site)
    fetch([entry], tmp_path / "out", tmp_path, sources)
    assert (tmp_path / "out/talk/a").read_text() == "hi"


def test_every_text_has_a_pinned_repository_and_a_key_that_fits_a_file_name():
    sources = read_sources()
    entries = read_manifest(ROOT / "assets" / "texts.tsv")
    assert {entry.corpus for entry in entries} == COLLECTIONS.keys()
    for key, _ in COLLECTIONS.values():
        source = sources[key]
        assert "-" not in key
        assert "==" in source.package or (len(source.revision) == 40 and source.ref)
