"""The teacher's network: a pretrained transformer, a BiLSTM over its words, and four outputs."""

import json
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import torch
from safetensors.torch import load_file, save_file
from tokenizers import Tokenizer
from torch import Tensor, nn
from torch.nn.utils.rnn import pad_sequence
from transformers import AutoModel

from spacy_ccg.formats.source import open_output, replacing
from spacy_ccg.tagging.kernels.spelling import plain, spell
from spacy_ccg.tagging.neural import pairs
from spacy_ccg.tagging.neural.dense import dropout_mask

FORMAT_VERSION = 1
MAX_WORDS = 120
_PIECES_A_WORD = 4  # With MAX_WORDS, this keeps a sentence within 512 positions.
_AFFIX_ROWS, _AFFIX_WIDTH, _INPUT_WIDTH, _PAIR_WIDTH = 8191, 64, 256, 64

Words = Sequence[str]


class Scores(NamedTuple):
    """Padded, with a sentence in each row. `pairs` is laid out like `pairs.targets`."""

    categories: Tensor
    pos: Tensor
    pairs: Tensor


class Reader(nn.Module):
    """Gives each word the mean of its pieces, in every layer of the transformer."""

    def __init__(self, folder: Path, depth: int | None) -> None:
        super().__init__()
        lowest = {"num_hidden_layers": depth} if depth else {}
        self.transformer = AutoModel.from_pretrained(folder, **lowest)
        self.transformer.get_input_embeddings().requires_grad_(False)
        self.tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
        self.tokenizer.no_padding()
        self.first, self.last = self.tokenizer.encode("").ids
        self.pieces = lru_cache(maxsize=2**17)(self._pieces)

    def _pieces(self, word: str) -> list[int]:
        ids = self.tokenizer.encode(f" {plain(word)}", add_special_tokens=False).ids or [self.last]
        return ids if len(ids) <= _PIECES_A_WORD else ids[: _PIECES_A_WORD - 1] + ids[-1:]

    def size(self, words: Words) -> int:
        return 2 + sum(len(self.pieces(word)) for word in words)

    def forward(self, sentences: Sequence[Words]) -> Tensor:
        """Indexed by sentence, word, layer and column."""
        rows, owners = [], []
        for words in sentences:
            pieces = list(map(self.pieces, words))
            rows.append(torch.tensor([self.first, *(i for p in pieces for i in p), self.last]))
            owners.append(torch.tensor([-1, *(n for n, p in enumerate(pieces) for _ in p), -1]))
        owner = pad_sequence(owners, batch_first=True, padding_value=-2)
        layers = self.transformer(
            input_ids=pad_sequence(rows, batch_first=True),
            attention_mask=(owner > -2).long(),
            output_hidden_states=True,
        ).hidden_states
        means = (owner[:, None] == torch.arange(max(map(len, sentences)))[:, None]).float()
        means /= means.sum(-1, keepdim=True).clamp(min=1)
        return torch.stack([means @ layer for layer in layers], 2)


class Head(nn.Module):
    def __init__(self, layers: int, inputs: int, hidden: int, labels: int, dropout: float) -> None:
        super().__init__()
        self.mix = nn.Parameter(torch.zeros(layers))
        self.affixes = nn.Embedding(_AFFIX_ROWS, _AFFIX_WIDTH)
        nn.init.normal_(self.affixes.weight, std=0.1)
        self.project = nn.Linear(inputs + _AFFIX_WIDTH, _INPUT_WIDTH)
        self.lstms = nn.ModuleList(
            nn.LSTM(width, hidden, batch_first=True)
            for width in (_INPUT_WIDTH, _INPUT_WIDTH, 2 * hidden, 2 * hidden)
        )
        self.labels = nn.Linear(2 * hidden, labels)
        nn.init.zeros_(self.labels.weight)
        self.pairs = nn.Linear(2 * hidden, pairs.VECTORS * _PAIR_WIDTH)
        self.rate = dropout

    def dropout(self, vectors: Tensor) -> Tensor:
        """Several times as fast as PyTorch's own on a CPU."""
        if not self.training:
            return vectors
        return vectors * torch.from_numpy(dropout_mask(tuple(vectors.shape), self.rate))

    def forward(self, sentences: Sequence[Words], layers: Tensor) -> tuple[Tensor, Tensor]:
        hashes = [torch.tensor([spell(word)[1] for word in words]) for words in sentences]
        affixes = self.affixes(pad_sequence(hashes, batch_first=True) % _AFFIX_ROWS).sum(2)
        mixed = self.mix.softmax(0) @ layers
        mixed = nn.functional.layer_norm(mixed, mixed.shape[-1:])
        vectors = self.project(self.dropout(torch.cat([mixed, affixes], -1)))
        # Each sentence is reversed in place, so that no direction meets padding before words.
        steps, lengths = torch.arange(vectors.shape[1]), torch.tensor(list(map(len, sentences)))
        back = (
            torch.arange(len(sentences))[:, None],
            torch.where(steps < lengths[:, None], lengths[:, None] - 1 - steps, steps),
        )
        for depth in range(0, len(self.lstms), 2):
            inputs = self.dropout(vectors) if depth else vectors
            right, left = self.lstms[depth](inputs)[0], self.lstms[depth + 1](inputs[back])[0]
            both = torch.cat([right, left[back]], -1)
            vectors = vectors + both if depth else both
        vectors = self.dropout(vectors)
        return self.labels(vectors), _pair_scores(self.pairs(vectors))


def _pair_scores(vectors: Tensor) -> Tensor:
    length = vectors.shape[1]
    turn = torch.from_numpy(pairs.turns(MAX_WORDS, _PAIR_WIDTH)[:length])
    cos, sin = turn.real, turn.imag
    x, y = vectors.unflatten(2, (pairs.VECTORS, -1)).transpose(1, 2).chunk(2, -1)
    turned = torch.cat([x * cos - y * sin, x * sin + y * cos], -1)
    return turned[:, 0::2] @ turned[:, 1::2].mT / 4 + pairs.PRIOR


class Teacher(nn.Module):
    def __init__(
        self,
        base: str,
        categories: list[str],
        pos_tags: list[str],
        hidden: int,
        dropout: float,
        depth: int | None = None,
    ) -> None:
        super().__init__()
        self.base, self.depth = base, depth
        self.settings = [base, categories, pos_tags, hidden, dropout]
        self.categories, self.pos_tags = categories, pos_tags
        self.reader = Reader(Path(base), depth)
        config = self.reader.transformer.config
        labels = len(categories) + len(pos_tags)
        self.head = Head(config.num_hidden_layers + 1, config.hidden_size, hidden, labels, dropout)

    def forward(self, sentences: Sequence[Words], layers: Tensor | None = None) -> Scores:
        """`layers` is the reader's output, if that is at hand."""
        labels, paired = self.head(sentences, self.reader(sentences) if layers is None else layers)
        split = len(self.categories)
        return Scores(labels[..., :split], labels[..., split:], paired)

    def keep_lowest(self, depth: int) -> None:
        """Drop the upper layers of a transformer that has not been tuned yet."""
        if depth < len(self.head.mix) - 1:
            self.depth, self.reader = depth, Reader(Path(self.base), depth)
            self.head.mix = nn.Parameter(self.head.mix.detach()[: depth + 1].clone())

    def save(self, folder: Path) -> None:
        with replacing(folder / "weights.safetensors") as draft:
            save_file(
                {name: value.contiguous() for name, value in self.state_dict().items()}, draft
            )
        with open_output(folder / "teacher.json") as file:
            json.dump({"version": FORMAT_VERSION, "settings": [*self.settings, self.depth]}, file)

    @classmethod
    def load(cls, folder: Path) -> "Teacher":
        saved = json.loads((folder / "teacher.json").read_text(encoding="utf-8"))
        if saved["version"] != FORMAT_VERSION:
            raise ValueError(f"{folder} holds a teacher of another format. Train it again.")
        teacher = cls(*saved["settings"])
        teacher.load_state_dict(load_file(folder / "weights.safetensors"))
        return teacher.eval()
