"""Writes an untrained BERT or RoBERTa as Hugging Face would, and runs it in plain NumPy."""

import json
import math

import numpy as np
from safetensors.numpy import load_file, save_file
from tokenizers import Tokenizer, models, normalizers, pre_tokenizers, processors

SPECIAL = ["[CLS]", "[PAD]", "[SEP]", "[UNK]"]


def write_transformer(folder, words, *, kind="bert", width=64, heads=2, depth=2, seed=0):
    folder.mkdir(exist_ok=True)
    pieces = [*SPECIAL, *sorted({"the", "##s", *words})]
    tokenizer = Tokenizer(models.WordPiece({piece: i for i, piece in enumerate(pieces)}))
    tokenizer.normalizer = normalizers.BertNormalizer()
    tokenizer.pre_tokenizer = pre_tokenizers.BertPreTokenizer()
    tokenizer.post_processor = processors.BertProcessing(("[SEP]", 2), ("[CLS]", 0))
    tokenizer.save(str(folder / "tokenizer.json"))
    config = {
        "model_type": kind,
        "vocab_size": len(pieces),
        "hidden_size": width,
        "intermediate_size": 2 * width,
        "num_attention_heads": heads,
        "num_hidden_layers": depth,
        "max_position_embeddings": 514,
        "type_vocab_size": 1,
        "pad_token_id": 1,
        "layer_norm_eps": 1e-5,
    }
    (folder / "config.json").write_text(json.dumps(config))

    random, weights = np.random.default_rng(seed), {}
    for name, rows in ("word", len(pieces)), ("position", 514), ("token_type", 1):
        weights[f"embeddings.{name}_embeddings.weight"] = random.normal(size=(rows, width))
    norms = ["embeddings"]
    for number in range(depth):
        layer = f"encoder.layer.{number}"
        norms += [f"{layer}.attention.output", f"{layer}.output"]
        sizes = {f"attention.self.{part}": (width, width) for part in ("query", "key", "value")}
        sizes["attention.output.dense"] = width, width
        sizes["intermediate.dense"] = 2 * width, width
        sizes["output.dense"] = width, 2 * width
        for name, size in sizes.items():
            weights[f"{layer}.{name}.weight"] = random.normal(0, size[1] ** -0.5, size)
            weights[f"{layer}.{name}.bias"] = random.normal(0, 0.3, size[0])
    for name in norms:
        weights[f"{name}.LayerNorm.weight"] = random.normal(1, 0.1, width)
        weights[f"{name}.LayerNorm.bias"] = random.normal(0, 0.3, width)
    named = {f"{kind}.{name}": values.astype(np.float32) for name, values in weights.items()}
    save_file(named, folder / "model.safetensors", metadata={"format": "pt"})
    return folder


def plain_states(folder, pieces):
    """Each layer's vectors for one sentence's pieces."""
    config = json.loads((folder / "config.json").read_text())
    saved = load_file(folder / "model.safetensors")
    weights = {name.partition(".")[2]: values.astype(float) for name, values in saved.items()}

    def affine(name, x):
        return x @ weights[f"{name}.weight"].T + weights[f"{name}.bias"]

    def norm(name, x):
        x = (x - x.mean(axis=1, keepdims=True)) / np.sqrt(x.var(axis=1, keepdims=True) + 1e-5)
        return x * weights[f"{name}.LayerNorm.weight"] + weights[f"{name}.LayerNorm.bias"]

    def head(query, key, value):
        scores = np.exp(query @ key.T / math.sqrt(key.shape[1]))
        return scores / scores.sum(axis=1, keepdims=True) @ value

    places = np.arange(len(pieces)) + 2 * (config["model_type"] == "roberta")
    tables = zip(("word", "position", "token_type"), (pieces, places, 0), strict=True)
    x = norm("embeddings", sum(weights[f"embeddings.{t}_embeddings.weight"][i] for t, i in tables))
    for number in range(config["num_hidden_layers"]):
        layer = f"encoder.layer.{number}"
        parts = [
            np.hsplit(affine(f"{layer}.attention.self.{part}", x), config["num_attention_heads"])
            for part in ("query", "key", "value")
        ]
        mixed = affine(f"{layer}.attention.output.dense", np.hstack(list(map(head, *parts))))
        x = norm(f"{layer}.attention.output", x + mixed)
        inner = affine(f"{layer}.intermediate.dense", x)
        inner *= 0.5 + 0.5 * np.vectorize(math.erf)(inner / math.sqrt(2))
        x = norm(f"{layer}.output", x + affine(f"{layer}.output.dense", inner))
        yield x
