"""The data, supertaggers and models that the experiments share. Each is made once and kept."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import Any

import spacy
from spacy.tokens import Doc

from spacy_ccg.chart import decoders
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.multi import format_multi
from spacy_ccg.formats.source import open_output
from spacy_ccg.grammar.dependencies import Dep, dependencies
from spacy_ccg.grammar.scheme import ENGLISH
from spacy_ccg.pipeline.storage.supertags import tagged_sentences
from spacy_ccg.scoring import Scorer

from ..estimation.corpus import Corpus, Example, make_example, read_annotations

CONFIGS = Path(__file__).parent.parent / "configs"
# The BiLSTM has no pretrained embeddings here, so that both supertaggers see the same data.
_TAGGERS = {
    "neural": ("supertagger.cfg", "--training.max_steps", "500"),
    "maxent": ("maxent.cfg", "--training.max_steps", "250"),
}
# Wider than the defaults, as these supertaggers are weaker than the bundled one.
_PRUNING: dict[str, Any] = {"betas": (0.1, 0.01, 0.001), "slack": 1.0, "margin": 3.3}
_PRUNING |= {"beam": 4, "beam_width": 4.0}
_FOLD_STEPS = "220"


def _python(module: str, *arguments: Any) -> None:
    subprocess.run([sys.executable, "-m", module, *map(str, arguments)], check=True)


def read_examples(treebank: Path, tags: Path) -> list[tuple[Example, list[Dep]]]:
    """Sentences without their quotation marks, as CCGbank's are, with their gold dependencies."""
    pairs = Corpus([treebank], [tags]).sentences()
    examples = (make_example(*pair, ENGLISH, add_gold=False) for pair in pairs)
    return [(e, dependencies(e.tree)) for e in examples if e.tree and e.categories]


class Workspace:
    def __init__(self, corpus: Path, folder: Path, every: int, ranks: int) -> None:
        self.corpus, self.folder, self.every, self.ranks = corpus, folder, every, ranks

    def kept(self, name: str, compute: Callable[[], Any]) -> Any:
        """A result that is saved as JSON, so that an interrupted run goes on where it was."""
        path = self.folder / "results" / f"{name}.json"
        if not path.exists():
            result = compute()
            with open_output(path) as file:
                json.dump(result, file)
        return json.loads(path.read_text(encoding="utf-8"))

    @cached_property
    def treebank(self) -> Path:
        path = self.folder / "subset.auto"
        if not path.exists():
            with open_output(path) as file:
                for name, tree in islice(
                    read_auto(self.corpus / "train.auto"), 0, None, self.every
                ):
                    file.write(format_auto(tree, name))
        return path

    def _paths(self) -> list[Any]:
        return ["--paths.train", self.treebank, "--paths.dev", self.corpus / "dev.auto"]

    @cached_property
    def tags(self) -> Path:
        """Jackknifed supertags for the subset."""
        path = self.folder / "jackknife" / "subset.multi"
        if not path.exists():
            options = "--jobs", self.ranks, "--training.max_steps", _FOLD_STEPS, *self._paths()
            config = CONFIGS / _TAGGERS["neural"][0]
            _python("training.jackknife", config, "--output", path.parent, *options)
        return path

    def dev_tags(self, tagger: str, variant: str = "", **overrides: Any) -> Path:
        path, model = self.folder / f"dev-{tagger}{variant}.multi", self.folder / tagger
        config, *options = _TAGGERS[tagger]
        arguments = "train", CONFIGS / config, "--output", model, *self._paths(), *options
        self.kept(f"tagger-{tagger}", lambda: _python("spacy", *arguments))
        if not path.exists():
            nlp = spacy.load(
                model / "model-last",
                config={"components": {"ccg_supertagger": overrides}} if overrides else {},
            )
            words = (
                [w.word for w in gold.leaves] for gold in read_annotations(self.corpus / "dev.auto")
            )
            with open_output(path) as file:
                for doc in nlp.pipe(Doc(nlp.vocab, words=sentence) for sentence in words):
                    file.write(format_multi(tagged_sentences(doc)[0][1]))
        return path

    @cached_property
    def dev(self) -> list[tuple[Example, list[Dep]]]:
        return read_examples(self.corpus / "dev.auto", self.dev_tags("neural"))

    def train(
        self,
        name: str,
        *settings: str,
        forests: str = "",
        ranks: int = 0,
        data: Iterable[Path] = (),
    ) -> dict[str, Any]:
        """Train a parsing model, on the forests of the model named `forests` if they fit."""
        output = self.folder / "models" / name
        if not (output / "report.json").exists():
            treebank, tags = data or (self.treebank, self.tags)
            _python(
                "training.estimation",
                *("--treebank", treebank, "--tags", tags, "--ranks", ranks or self.ranks),
                *("--output", output, "--forests", self.folder / "forests" / (forests or name)),
                *(f"--set={setting}" for setting in ("model.precompile=0", *settings)),
            )
        return json.loads((output / "report.json").read_text(encoding="utf-8"))

    def model(self, name: str) -> ParsingModel:
        return ParsingModel.from_folder(self.folder / "models" / name)

    def score(self, name: str, variant: str = "", **settings: Any) -> dict[str, Any]:
        """A model's scores on the dev set. The variants `oracle` and `tags` are special."""
        return self.kept(f"{name}-{variant}", lambda: self._score(name, variant, settings))

    def _score(self, name: str, variant: str, settings: dict[str, Any]) -> dict[str, Any]:
        model = self.model(name)
        if variant == "tags":
            model = ParsingModel(model.rules, contexts=model.contexts)
        parser, scorer, seconds = (
            ChartParser(model, Settings(**_PRUNING, **settings)),
            Scorer(),
            0.0,
        )
        for example, deps in self.dev:
            sentence = example.sentence
            if variant == "oracle":
                parser.decode = partial(decoders.oracle, gold=[dep[:4] for dep in deps])
            parse = parser.parse(sentence)
            scorer.add(parse.analysis(sentence.words, sentence.pos), example.categories, deps)
            if "strategy" in settings:  # Time a second parse, for which nothing needs compiling.
                started = time.process_time()
                parser.parse(sentence)
                seconds += time.process_time() - started
        return {**scorer.summary(), "seconds": seconds}
