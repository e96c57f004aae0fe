"""The trainer's settings: configs/parser.cfg, under the user's file and overrides."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from confection import Config

from spacy_ccg.chart.model import group_mask
from spacy_ccg.grammar.scheme import ENGLISH, Scheme

DEFAULTS = Path(__file__).parent.parent / "configs" / "parser.cfg"
NORMAL_FORM_GROUPS = ("lexical", "root", "rule", "head", "head_head", "distance")


class TrainingConfig:
    def __init__(self, path: Path | None = None, overrides: Iterable[str] = ()) -> None:
        self.sections: dict[str, dict[str, Any]] = dict(Config().from_disk(DEFAULTS))
        for section, values in (Config().from_disk(path) if path else {}).items():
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
        scheme = self.grammar["scheme"]
        self.scheme = Scheme.from_file(Path(scheme)) if scheme else ENGLISH
        group_mask(self.model["without"])
        self.groups = tuple(g for g in NORMAL_FORM_GROUPS if g not in self.model["without"])

    def _set(self, name: str, value: Any) -> None:
        section, _, key = name.partition(".")
        if key not in self.sections.get(section, {}):
            raise ValueError(f"there is no setting '{name}': see {DEFAULTS.name} for the names")
        default = self.sections[section][key]
        expected = (int, float) if isinstance(default, float) else type(default)
        if default is not None and not isinstance(value, expected):
            raise ValueError(f"the setting '{name}' takes a value like {default!r}, not {value!r}")
        self.sections[section][key] = value
