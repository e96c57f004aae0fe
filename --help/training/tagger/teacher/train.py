"""Train the teacher: first its own layers over the frozen transformer, then all of it.

The frozen transformer reads each sentence only once, so those epochs cost a fifth of the others.
The teacher is saved after each epoch, and a second run goes on from there.
"""

import json
import random
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import torch
import typer
from thinc.api import fix_random_seed
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, cross_entropy
from torch.nn.utils.rnn import pad_sequence

from spacy_ccg.formats.source import open_output
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.corpus import parse_sources, read_gold_tags
from spacy_ccg.reporting import reporting_errors
from spacy_ccg.tagging.batch import group_by_length
from spacy_ccg.tagging.neural import pairs
from spacy_ccg.tagging.optimizer import build_rotated_adam

from ...runs.folders import fingerprint
from ..embeddings import find_model
from .model import MAX_WORDS, Teacher

_BATCH_WORDS = 600
_FROZEN_RATE, _HEAD_RATE, _TRANSFORMER_RATE = 4e-3, 8e-4, 2e-4
_WARMUP = 0.03
_SIDE_WEIGHT = 0.5  # Of the losses other than the categories'.

Sentences = Sequence[TaggedSentence]


def _sample(paths: str) -> list[TaggedSentence]:
    """One draw of each file's share, which all epochs use."""
    return [
        sentence
        for path, weight in parse_sources(paths)
        for sentence in read_gold_tags(path)
        for _ in range(int(weight + random.random()))
        if len(sentence.words) <= MAX_WORDS
    ]


def _frequent(labels: Sequence[Sequence[str]], least: int) -> list[str]:
    counts = Counter(label for row in labels for label in row)
    return sorted(label for label, count in counts.items() if count >= least)


def _ids(rows: Sequence[Sequence[str]], labels: list[str]) -> Tensor:
    index = {label: i for i, label in enumerate(labels)}
    ids = [torch.tensor([index.get(label, -1) for label in row]) for row in rows]
    return pad_sequence(ids, batch_first=True, padding_value=-1)


def _loss(teacher: Teacher, batch: Sentences, layers: Tensor | None) -> Tensor:
    scores = teacher([sentence.words for sentence in batch], layers)
    categories, pos = (
        cross_entropy(own.flatten(0, 1), gold.flatten(), ignore_index=-1, reduction="sum")
        for own, gold in (
            (scores.categories, _ids([s.categories for s in batch], teacher.categories)),
            (scores.pos, _ids([s.pos for s in batch], teacher.pos_tags)),
        )
    )
    length = scores.pairs.shape[-1]
    wanted = pairs.targets([(s.spans, s.links) for s in batch], length)
    known = pairs.possible([len(s.words) if s.spans else 0 for s in batch], length)
    paired = binary_cross_entropy_with_logits(
        scores.pairs, torch.from_numpy(wanted), torch.from_numpy(known).float(), reduction="sum"
    )
    return (categories + _SIDE_WEIGHT * (pos + paired)) / _BATCH_WORDS


@torch.no_grad()
def _read_all(teacher: Teacher, sentences: Sentences) -> list[Tensor]:
    teacher.eval()
    found = {}
    for group in group_by_length([teacher.reader.size(s.words) for s in sentences], 1000):
        layers = teacher.reader([sentences[i].words for i in group])
        for i, own in zip(group, layers, strict=True):
            found[i] = own[: len(sentences[i].words)].half()
    return [found[i] for i in range(len(sentences))]


@torch.no_grad()
def accuracy(teacher: Teacher, sentences: Sentences, read: list[Tensor] | None = None) -> float:
    teacher.eval()
    right = 0
    for group in group_by_length([len(s.words) for s in sentences], 1000):
        batch = [sentences[i] for i in group]
        best = teacher([s.words for s in batch], _padded(read, group)).categories.argmax(-1)
        right += int((best == _ids([s.categories for s in batch], teacher.categories)).sum())
    return right / sum(len(s.words) for s in sentences)


def _padded(read: list[Tensor] | None, group: list[int]) -> Tensor | None:
    return pad_sequence([read[i] for i in group], batch_first=True).float() if read else None


class _Stage:
    """Some epochs under one schedule, with the transformer frozen or not."""

    def __init__(self, teacher: Teacher, sentences: Sentences, epochs: int, frozen: bool) -> None:
        self.teacher, self.sentences, self.epochs = teacher, sentences, epochs
        self.read = _read_all(teacher, sentences) if frozen else None
        self.sizes = [len(s.words) if frozen else teacher.reader.size(s.words) for s in sentences]
        self.own = build_rotated_adam(weight_decay=0.02)
        self.adam = torch.optim.AdamW(teacher.reader.parameters(), betas=(0.9, 0.99), fused=True)

    def run_epoch(self, epoch: int) -> None:
        self.teacher.train()
        self.teacher.reader.eval()  # Dropout in the transformer would cost more than it gives.
        noise = 0.1 if self.read else 0.03
        keys = [size * random.uniform(1 - noise, 1 + noise) for size in self.sizes]
        groups = group_by_length(keys, _BATCH_WORDS)
        random.shuffle(groups)
        for number, group in enumerate(groups):
            batch = [self.sentences[i] for i in group]
            _loss(self.teacher, batch, _padded(self.read, group)).backward()
            if number % 2:  # A step on sentences of one length would be lopsided.
                done = (epoch + number / len(groups)) / self.epochs
                self._step(min(done / _WARMUP, (1 - done) / (1 - _WARMUP)))

    @torch.no_grad()
    def _step(self, scale: float) -> None:
        self.own.learn_rate = scale * (_FROZEN_RATE if self.read else _HEAD_RATE)
        for name, weights in self.teacher.head.named_parameters():
            assert weights.grad is not None
            # The optimizer wants a matrix's inputs as its rows.
            turn = weights.ndim == 2 and "affixes" not in name
            own, gradient = (weights.T, weights.grad.T) if turn else (weights, weights.grad)
            own.copy_(torch.from_numpy(self.own(name, own.numpy(), gradient.numpy())[0]))
        if not self.read:
            self.adam.param_groups[0]["lr"] = scale * _TRANSFORMER_RATE
            torch.nn.utils.clip_grad_norm_(self.teacher.reader.parameters(), 1.0)
            self.adam.step()
        self.teacher.zero_grad()


def main(
    model: Annotated[str, typer.Option(help="A transformer's folder, or a package that has one.")],
    train: Annotated[str, typer.Option(help="Gold files, as in A.auto,B.auto@0.4.")],
    dev: Annotated[str, typer.Option(help="Gold files to score on after each epoch.")],
    output: Annotated[Path, typer.Option(help="The teacher's folder.")],
    frozen_epochs: Annotated[int, typer.Option(min=0)] = 3,
    epochs: Annotated[int, typer.Option(min=0, help="Epochs that tune the transformer too.")] = 1,
    depth: Annotated[
        int, typer.Option(min=1, help="The transformer's layers to tune and keep.")
    ] = 4,
    hidden: Annotated[int, typer.Option(min=1, help="The BiLSTM's width a direction.")] = 192,
    dropout: Annotated[float, typer.Option(min=0, max=0.9)] = 0.15,
    min_category_count: Annotated[int, typer.Option(min=1)] = 8,
) -> None:
    """Train the teacher, or go on from its last finished epoch."""
    with reporting_errors():
        fix_random_seed(0)
        sentences, held_out = _sample(train), _sample(dev)
        settings = model, train, frozen_epochs, hidden, dropout, min_category_count
        made_from = fingerprint([source.path for source in parse_sources(train)], settings)
        progress = output / "progress.json"
        saved = json.loads(progress.read_text(encoding="utf-8")) if progress.exists() else {}
        history = saved["accuracy"] if saved.get("made_from") == made_from else []
        if history:
            teacher = Teacher.load(output)
        else:
            categories = _frequent([s.categories for s in sentences], min_category_count)
            pos_tags = _frequent([s.pos for s in sentences], 1)
            teacher = Teacher(str(find_model(model)), categories, pos_tags, hidden, dropout)
        started = time.monotonic()
        for first, count, frozen in (0, frozen_epochs, True), (frozen_epochs, epochs, False):
            if len(history) >= first + count:
                continue
            if not frozen and len(history) == first:
                teacher.keep_lowest(depth)  # The upper layers serve meaning more than syntax.
            stage = _Stage(teacher, sentences, count, frozen)
            read = _read_all(teacher, held_out) if frozen else None
            for epoch in range(len(history) - first, count):
                stage.run_epoch(epoch)
                history.append(accuracy(teacher, held_out, read))
                teacher.save(output)
                with open_output(progress) as file:
                    json.dump({"made_from": made_from, "accuracy": history}, file)
                seconds = time.monotonic() - started
                print(
                    f"epoch {len(history)}  accuracy {history[-1]:.2%}  {seconds:.0f} s", flush=True
                )


if __name__ == "__main__":
    typer.run(main)
