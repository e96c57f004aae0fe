import hashlib
import subprocess
from pathlib import Path

import pytest

from spacy_ccg.formats.auto import read_auto
from spacy_ccg.formats.source import FormatError
from training.data import assets, splits
from training.data.assets import TreebankFile, fetch, read_manifest
from training.data.sources import Source, read_sources

ROOT = Path(__file__).parents[3]
TREE = b"( (INTJ (UH Hello)))\r\n"
ENTRY = TreebankFile("bank/a.mrg", "train", hashlib.sha256(TREE).hexdigest(), "deep/a [1].mrg")


@pytest.fixture
def upstream(tmp_path):
    """Like MASC's: the pinned commit is on no branch. Nor is it the tip of its ref."""
    repository = tmp_path / "upstream"
    (repository / "deep").mkdir(parents=True)

    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        command = ["git", "-C", repository, *identity, *arguments]
        return subprocess.check_output(command, text=True).strip()

    def commit(content):
        (repository / ENTRY.upstream_path).write_bytes(content)
        git("-c", "core.autocrlf=false", "add", ".")
        git("commit", "--quiet", "--no-gpg-sign", "--message", "Change the tree")
        return git("rev-parse", "HEAD")

    git("init", "--quiet")
    git("config", "uploadpack.allowFilter", "true")
    first, pinned, last = commit(b"older"), commit(TREE), commit(b"newer")
    git("update-ref", "refs/import/raw", last)
    git("reset", "--quiet", "--hard", first)
    return Source("Bank", "", "", "", repository.as_uri(), pinned, "refs/import/raw")


@pytest.mark.parametrize("protocol", ["2", "0"], ids=["by commit", "by ref"])
def test_fetching_from_git(tmp_path, upstream, monkeypatch, protocol):
    monkeypatch.setenv("GIT_CONFIG_COUNT", "1")
    monkeypatch.setenv("GIT_CONFIG_KEY_0", "protocol.version")
    monkeypatch.setenv("GIT_CONFIG_VALUE_0", protocol)
    fetch([ENTRY], tmp_path / "out", None, {"bank": upstream})
    assert (tmp_path / "out" / ENTRY.file).read_bytes() == TREE


@pytest.mark.parametrize(
    "entry, message",
    [
        (ENTRY._replace(sha256="0" * 64), f"has the SHA-256 {ENTRY.sha256}, and should have 000"),
        (ENTRY._replace(upstream_path="gone.mrg"), "bank/a.mrg is missing"),
        (ENTRY._replace(file="other/a.mrg"), "other has no repository"),
    ],
)
def test_a_wrong_file_is_refused_and_not_kept(tmp_path, upstream, entry, message):
    with pytest.raises(ValueError, match=message):
        fetch([entry], tmp_path / "out", None, {"bank": upstream})
    assert not (tmp_path / "out").exists()


def test_a_missing_repository_is_named(tmp_path, upstream):
    gone = upstream._replace(url=(tmp_path / "gone").as_uri())
    with pytest.raises(OSError, match="git fetch failed for file:.*gone"):
        fetch([ENTRY], tmp_path / "out", None, {"bank": gone})


@pytest.mark.parametrize("place", [ENTRY.file, f"bank/{ENTRY.upstream_path}"])
def test_a_local_folder_mends_a_damaged_file(tmp_path, place):
    for path, content in ((f"local/{place}", TREE), (f"out/{ENTRY.file}", b"damaged")):
        (tmp_path / path).parent.mkdir(parents=True)
        (tmp_path / path).write_bytes(content)
    fetch([ENTRY], tmp_path / "out", tmp_path / "local", {})
    assert (tmp_path / "out" / ENTRY.file).read_bytes() == TREE
    fetch([ENTRY], tmp_path / "out", None, {})  # Nothing is left to fetch.


@pytest.mark.parametrize(
    "entry, message",
    [
        (ENTRY[:3], "between tabs"),
        (("corpus/", *ENTRY[1:]), "as corpus/file"),
        (ENTRY._replace(split="valid"), "not train, dev or test"),
        (ENTRY._replace(sha256="abc"), "not a SHA-256"),
        (ENTRY._replace(file="../a.mrg"), "must be relative"),
    ],
)
def test_manifest_faults(tmp_path, entry, message):
    (tmp_path / "list.tsv").write_text("\t".join(TreebankFile._fields) + "\n" + "\t".join(entry))
    with pytest.raises(FormatError, match=f"line 2: .*{message}"):
        read_manifest(tmp_path / "list.tsv")


def test_every_open_treebank_has_a_pinned_repository():
    sources = read_sources()
    for entry in read_manifest(ROOT / "assets" / "treebanks.tsv"):
        assert len(sources[entry.corpus].revision) == 40 and sources[entry.corpus].ref


def test_ccgbank_is_split_by_section(tmp_path):
    options = dict(output=tmp_path / "assets", treebank="ccgbank", source=str(tmp_path / "ldc"))
    with pytest.raises(ValueError, match="licensed by the LDC"):
        assets.main(**options)
    for section in range(25):
        path = tmp_path / f"ldc/data/AUTO/{section:02}/wsj_{section:02}01.auto"
        path.parent.mkdir(parents=True)
        path.write_text(f"ID={section} PARSER=GOLD NUMPARSE=1\n(<L N NN NN rain N>)")
    assets.main(**options)
    splits.main(tmp_path / "assets", tmp_path / "corpus", "ccgbank")
    found = {
        split: [int(name) for name, _ in read_auto(tmp_path / "corpus" / f"{split}.auto")]
        for split in ("train", "dev", "test")
    }
    assert found == {"train": list(range(2, 22)), "dev": [0], "test": [23]}
    assert read_sources()[(tmp_path / "corpus" / "sources.txt").read_text().strip()].restricted
