"""Finds a pretrained model: in a folder, in an installed package, or on Hugging Face by name."""

import importlib.util
import json
from pathlib import Path

from spacy_ccg.tagging.transformer.files import ModelFiles


def locate(name: str) -> str:
    """The folder with tokenizer.json at or under a path or a package, or else the name as it is."""
    roots = [name]
    if not Path(name).is_dir() and name.isidentifier():
        spec = importlib.util.find_spec(name)  # This finds the package without running it.
        roots = list(spec and spec.submodule_search_locations or [])
    for root in roots:
        for path in sorted(Path(root).rglob("tokenizer.json"), key=lambda path: len(path.parts)):
            return str(path.parent)
    # Every name on Hugging Face has its owner before one slash.
    if name.count("/") != 1 or Path(name).exists() or name.startswith(("/", ".")):
        raise ValueError(
            f"{name} is not a folder or an installed package that holds tokenizer.json, "
            "or a name on Hugging Face such as FacebookAI/roberta-base."
        )
    return name


def fetch(name: str, *files: str) -> Path:
    """A local folder that has these files of the model."""
    found = locate(name)
    if Path(found).is_dir():
        return Path(found)
    model = ModelFiles.pinned(name)
    for file in files:
        folder = model.require(file).parent
    return folder


def count_layers(name: str) -> int:
    config = json.loads((fetch(name, "config.json") / "config.json").read_bytes())
    return config.get("num_hidden_layers") or config["n_layers"]
