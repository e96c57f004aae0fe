"""The workflows `partial` and `adapt`, with project.yml's commands run in this one process."""

import json
import runpy
import shlex
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest
import spacy
from weasel.util import load_project_config

from spacy_ccg.formats.source import FormatError
from spacy_ccg.formats.stagged import read_stagged
from spacy_ccg.pipeline.corpus import create_auto_corpus
from spacy_ccg.pipeline.parses import analyses
from training.data import pmb
from training.data.gather import gather

pytestmark = pytest.mark.filterwarnings("ignore:.*found in sys.modules")

ROOT = Path(__file__).parents[2]
NOUNS = ["Eulen", "Igel", "Enten", "Rehe"]
SENTENCES = [
    rf"{a}|CON|N {verb} .|NIL|S[dcl]\S[dcl]"
    for a in NOUNS
    for verb in [r"ruhen|ENS|S[dcl]\NP", *(rf"sehen|ENS|(S[dcl]\NP)/NP {b}|CON|N" for b in NOUNS)]
]
NEW = [rf"{a}|CON|N ruhen|ENS|S[dcl]\NP gern|ADV|(S\NP)\(S\NP)" for a in NOUNS] * 2
DERIVATION = r"""ID=1
(<T S[dcl] 1 2> (<T NP 0 1> (<L N CON CON Dachse N>) ) (<L S[dcl]\NP ENS ENS graben S[dcl]\NP>) )
"""
SMALL = " ".join(
    f"--components.ccg_supertagger.model.tok2vec.{setting}"
    for setting in ("embed_width 16", "hidden_width 16", "depth 1", "affix_rows 127")
)


def run_module(command):
    module, *arguments = command[command.index("-m") + 1 :]
    with mock.patch.object(sys, "argv", [module, *arguments]):
        try:
            runpy.run_module(module, run_name="__main__")
        except SystemExit as stop:
            assert not stop.code, command


def run_spacy_here(command, run=subprocess.run, **options):
    """Spares the jackknife's folds an interpreter's start-up."""
    if "spacy" not in command:
        return run(command, **options)
    run_module(command)
    return subprocess.CompletedProcess(command, 0)


def run_workflow(name, folder, sentences, steps, options="", **variables):
    (folder / "mine.txt").write_text("\n".join(sentences))
    variables.update(
        stagged=str(folder / "mine.txt"),
        own=str(folder),
        lang="de",
        ranks=1,
        scheme="training/configs/pmb/de.json",
        tagger_options=f"--training.max_steps {steps} --training.batcher.words 100 {options}",
    )
    project = load_project_config(ROOT, overrides={f"vars.{k}": v for k, v in variables.items()})
    commands = {command["name"]: command for command in project["commands"]}
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(ROOT)
        patch.setattr(subprocess, "run", run_spacy_here)
        for step in project["workflows"][name]:
            assert all(Path(path).exists() for path in commands[step].get("deps", []))
            for line in commands[step]["script"]:
                run_module(shlex.split(line))
            assert all(Path(path).exists() for path in commands[step]["outputs"])
    return spacy.load(folder / "pipeline")


def dependencies(nlp, text):
    [analysis] = analyses(nlp(text))
    assert analysis.complete
    return {(analysis.words[d.head], d.slot, analysis.words[d.argument]) for d in analysis.deps}


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    folder = tmp_path_factory.mktemp("partial")
    return run_workflow("partial", folder, SENTENCES, 60, SMALL)


def test_categories_alone_give_a_parser_in_any_language(base):
    assert (base.lang, base.pipe_names[0]) == ("de", "sentencizer")
    assert dependencies(base, "Rehe sehen Eulen.") >= {("sehen", 1, "Rehe"), ("sehen", 2, "Eulen")}
    scores = json.loads((base.path.parent / "scores.json").read_text())
    assert (scores["sentences"], scores["category_accuracy"]) == (2, 100)


def test_the_maximum_entropy_supertagger_is_one_variable_away(tmp_path):
    nlp = run_workflow("partial", tmp_path, SENTENCES, 40, tagger="maxent")
    assert nlp.get_pipe("ccg_supertagger").model.name == "ccg_maxent_supertagger"
    assert ("ruhen", 1, "Igel") in dependencies(nlp, "Igel ruhen.")
    with pytest.raises(ValueError, match="cannot be extended"):
        nlp.get_pipe("ccg_supertagger").extend([])


def test_adapting_learns_new_categories_and_keeps_the_credits(base, tmp_path):
    (tmp_path / "more.auto").write_text(DERIVATION * 3)
    variables = {"base": str(base.path), "derivations": str(tmp_path / "more.auto")}
    rate = "--training.optimizer.learn_rate.initial_rate 0.02"
    nlp = run_workflow("adapt", tmp_path, NEW + SENTENCES[:5], 40, rate, **variables)
    assert ("gern", 2, "ruhen") in dependencies(nlp, "Rehe ruhen gern")
    assert ("graben", 1, "Dachse") in dependencies(nlp, "Dachse graben")
    assert [source["name"] for source in nlp.meta["sources"]] == ["mine.txt", "more.auto"]


def test_extending_leaves_the_old_categories_as_they_were(base, tmp_path):
    (tmp_path / "new.stagged").write_text("\n".join([*NEW, "ach|ITJ|S[intj]"]))
    nlp = spacy.load(base.path, config={"components.ccg_supertagger.beta": 0})
    before = dict(nlp("Rehe ruhen gern")[2]._.ccg_supertags)
    nlp.get_pipe("ccg_supertagger").extend(create_auto_corpus(str(tmp_path / "new.stagged"))(nlp))
    after = dict(nlp("Rehe ruhen gern")[2]._.ccg_supertags)
    rest = 1 - after.pop(r"(S\NP)\(S\NP)")
    assert {category: p / rest for category, p in after.items()} == pytest.approx(before, rel=1e-3)


def test_gather_says_what_is_wrong(tmp_path):
    with pytest.raises(ValueError, match="--vars.stagged"):
        gather(tmp_path, "")
    (tmp_path / "bad.txt").write_text("Igel|CON|N\nruhen|ENS\n")
    with pytest.raises(FormatError, match="bad.txt.*2"):
        gather(tmp_path, str(tmp_path / "bad.txt"))


def test_the_pmb_is_respelt(tmp_path):
    rows = ["### title", "# tok:gold\tcat:gold", "#1~(a|b)\t_\t_\tPER\tnp:thr\tO", ""]
    rows += ["und\t_\t_\tGRP\tconj", "ruht\t_\t_\tENS\t(s:dcl\\np)/s:X"]
    conll, output = tmp_path / "in.conll", tmp_path / "out.stagged"
    conll.write_text("\n".join(rows))
    pmb.convert(conll, output)
    assert [(s.words, s.pos, s.categories) for s in read_stagged(output)] == [
        (["#1~(a|b)"], ["PER"], ["NP[thr]"]),
        (["und", "ruht"], ["GRP", "ENS"], ["conj", r"(S[dcl]\NP)/S"]),
    ]
    conll.write_text("\n".join([*rows, "x\t_\t_\tCON\t(n"]))
    with pytest.raises(FormatError, match="in.conll.*7.*brackets"):
        pmb.convert(conll, output)
