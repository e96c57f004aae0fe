"""Finds a pretrained model's files, in a folder or on Hugging Face."""

from pathlib import Path
from typing import NamedTuple

# The commits that the bundled models were trained from, for a config that names no revision.
_PINNED = {
    "FacebookAI/roberta-base": "e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    "sentence-transformers/all-MiniLM-L6-v2": "1110a243fdf4706b3f48f1d95db1a4f5529b4d41",
}


class EncoderError(OSError, ValueError):
    """A pretrained model cannot be had, or is not the one that is needed."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(name, cause)

    def __str__(self) -> str:
        name, cause = self.args
        return (
            f"Cannot load the encoder {name}: {cause}\n"
            "It is downloaded from Hugging Face on first use. Without a connection, copy its "
            "folder from a machine that has one, with config.json, model.safetensors and "
            "tokenizer.json, and give that, as in spacy_ccg.load_trf(encoder=FOLDER)."
        )


def missing_extra(extra: str, error: ImportError) -> ImportError:
    return ImportError(
        f"This supertagger needs the {extra} extra ({error}). Install it with "
        f'pip install "PATH_TO_THE_CLONE[{extra}]", or use spacy.load("spacy_ccg"), which does not.'
    )


def first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__


class ModelFiles(NamedTuple):
    name: str  # A folder, or a name on Hugging Face.
    revision: str | None

    @classmethod
    def pinned(cls, name: str, revision: str | None = None) -> "ModelFiles":
        return cls(name, revision or _PINNED.get(name))

    def find(self, file: str) -> Path | None:
        """The file, which is downloaded if need be, or None if the model has no such file."""
        folder = Path(self.name).expanduser()
        if folder.is_dir():
            return folder / file if (folder / file).is_file() else None
        if folder.is_absolute() or self.name.startswith(".") or folder.exists():
            raise EncoderError(self.name, "there is no such folder")
        try:
            from huggingface_hub import errors, hf_hub_download
        except ImportError as error:
            raise missing_extra("trf", error) from error
        try:
            return Path(hf_hub_download(self.name, file, revision=self.revision))
        except Exception as error:  # The hub and its HTTP client each have errors of their own.
            is_offline = isinstance(error, errors.LocalEntryNotFoundError)
            if isinstance(error, errors.EntryNotFoundError) and not is_offline:
                return None
            raise EncoderError(self.name, first_line(error)) from error

    def require(self, file: str) -> Path:
        if (path := self.find(file)) is None:
            raise EncoderError(self.name, f"it has no {file}")
        return path
