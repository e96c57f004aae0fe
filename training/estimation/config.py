"""The trainer's settings: configs/parser.cfg, under the user's file and overrides."""

import configparser
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from confection import Config

from spacy_ccg.chart.model import ParsingModel, group_mask
from spacy_ccg.chart.settings import DECODERS
from spacy_ccg.formats.source import read_lines
from spacy_ccg.grammar.scheme import ENGLISH, Scheme
from spacy_ccg.model_files import FAST_FOLDER

DEFAULTS = Path(__file__).parent.parent / "configs" / "parser.cfg"

_SHARED_GROUPS = ("lexical", "root", "rule", "head")


class ModelType(NamedTuple):
    """One of the article's three models (sections 4 and 10.2.1)."""

    groups: tuple[str, ...]
    normal_form: bool  # Whether Eisner's constraints and seen rules restrict the chart.
    # True if only the gold derivation is correct, and False if any with its dependencies is.
    gold_is_derivation: bool
    decoder: str


_DEPENDENCY = ModelType(
    groups=(*_SHARED_GROUPS, "dependency", "dependency_distance"),
    normal_form=False,
    gold_is_derivation=False,
    decoder="max_recall",
)
MODEL_TYPES = {
    "normal_form": ModelType(
        groups=(*_SHARED_GROUPS, "head_head", "distance"),
        normal_form=True,
        gold_is_derivation=True,
        decoder="viterbi",
    ),
    "dependency": _DEPENDENCY,
    "hybrid": _DEPENDENCY._replace(normal_form=True),
}
_CHOICES: dict[str, list[Any]] = {
    "model.type": list(MODEL_TYPES),
    "model.decoder": [None, *DECODERS],
    "estimation.algorithm": ["lbfgs", "gis"],
}
_POSITIVE = (
    "forests.max_edges",
    "forests.block_size",
    "partial.k",
    "estimation.sigma",
    "estimation.checkpoint_every",
)


def load_model(name: str | None) -> ParsingModel | None:
    bundled = FAST_FOLDER / "ccg_parser"
    return (
        ParsingModel.from_folder(bundled if name == "spacy_ccg" else Path(name)) if name else None
    )


def _read(path: Path) -> Config:
    text = "\n".join(read_lines(path))
    try:
        return Config().from_str(text)
    except (ValueError, configparser.Error) as error:
        raise ValueError(f"{path}: {str(error).strip()}") from None


class TrainingConfig:
    def __init__(self, path: Path | None = None, overrides: Iterable[str] = ()) -> None:
        self.sections: dict[str, dict[str, Any]] = dict(Config().from_disk(DEFAULTS))
        for section, values in (_read(path) if path else {}).items():
            for key, value in values.items():
                self._set(f"{section}.{key}", value)
        for override in overrides:
            name, _, text = override.partition("=")
            try:
                value = json.loads(text)
            except ValueError:
                value = text
            self._set(name, value)
        self.grammar, self.model = self.sections["grammar"], self.sections["model"]
        self.forests, self.estimation = self.sections["forests"], self.sections["estimation"]
        self.partial = self.sections["partial"]
        self.base = load_model(self.model["base"])
        self.scorer = load_model(self.partial["scorer"])
        scheme = self.grammar["scheme"]
        self.scheme = Scheme.from_file(Path(scheme)) if scheme else ENGLISH
        kind = MODEL_TYPES[self.model["type"]]
        if base := self.base:
            self.scheme = base.rules.scheme
            kind = kind._replace(
                groups=base.groups, normal_form=base.normal_form, decoder=base.decoder
            )
        group_mask(self.model["extra"] + self.model["without"])  # Raises on an unknown group.
        # Forests are built for all of the type's groups, so that ablations can share them.
        self.type = kind._replace(
            groups=tuple(dict.fromkeys([*kind.groups, *self.model["extra"]])),
            decoder=self.model["decoder"] or kind.decoder,
        )
        self.groups = tuple(g for g in self.type.groups if g not in self.model["without"])

    def _set(self, name: str, value: Any) -> None:
        section, _, key = name.partition(".")
        if key not in self.sections.get(section, {}):
            raise ValueError(f"there is no setting '{name}': see {DEFAULTS.name} for the names")
        default = self.sections[section][key]
        expected = (int, float) if isinstance(default, float) else type(default)
        if default is not None and not isinstance(value, expected):
            raise ValueError(f"the setting '{name}' takes a value like {default!r}, not {value!r}")
        if name in _CHOICES and value not in _CHOICES[name]:
            raise ValueError(f"the setting '{name}' is one of {_CHOICES[name]}, not {value!r}")
        if name in _POSITIVE and not value > 0:
            raise ValueError(f"the setting '{name}' must be above 0, not {value!r}")
        self.sections[section][key] = value
