"""Feeds damaged input to the readers and the compiled code. Each must answer or raise ValueError.

The tests run a few seeded rounds. `.ci/sanitize` runs this file for longer, under the sanitizers:
`python tests/fuzz.py SECONDS [TARGET...]`.
"""

import copy
import json
import math
import sys
import time
import zlib
from base64 import b64decode, b64encode
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy as np
import samples
import spacy
import srsly
from random_grammar import LEXICON, RULES, random_sentence

from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import DECODERS, STRATEGIES, Settings
from spacy_ccg.formats.catalog import READERS, WRITERS
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.tagging.kernels import products
from spacy_ccg.tagging.maxent import model as maxent
from spacy_ccg.tagging.neural import network
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn

ROOT = Path(__file__).parent.parent
SAVED = ROOT / "tests" / "release" / "0.1"
CATEGORIES = sorted({category for own in LEXICON.values() for category in own})
NUMBERS = [-1, 0, 1, 2, 3, 7, 255, 256, 2**15, 2**21, 2**31 - 1, -(2**31)]
VALUES = [*NUMBERS, 2**63, 0.5, math.nan, math.inf, None, True, "", "H", "NP", [], {}]


def damage(rng, data):
    """Delete, repeat or overwrite a few short stretches of a string or of bytes."""
    for _ in range(rng.randint(1, 3)):
        start, source = (rng.randrange(len(data) + 1) for _ in range(2))
        copied = data[source : source + rng.choice([0, 1, 1, 4, 30])] * rng.choice([1, 1, 1, 300])
        data = data[:start] + copied + data[start + rng.choice([0, 1, len(copied)]) :]
    return data


def alter(rng, value):
    """Change one place in nested data."""
    if isinstance(value, dict | list) and value and rng.random() < 0.97:
        keys = list(value) if isinstance(value, dict) else range(len(value))
        key, value = rng.choice(keys), copy.copy(value)
        value[key] = alter(rng, value[key]) if rng.random() < 0.8 else value[rng.choice(keys)]
        return value
    if isinstance(value, np.ndarray) and value.size:
        return rng.choice([value[1:], value.T, value.ravel(), value * math.nan, value * 6e4])
    if isinstance(value, str | bytes) and rng.random() < 0.8:
        return damage(rng, value)
    return rng.choice(VALUES)


def categories(rng):
    category = Category.parse(damage(rng, rng.choice(CATEGORIES) + rng.choice(["", "[conj]"])))
    assert Category.parse(category.text) is category


@cache
def _written(name):
    return "".join(WRITERS[name].document(samples.all_entries())).encode()


def files(rng):
    name = rng.choice([*READERS, "auto", "auto"])
    with TemporaryDirectory() as folder:
        Path(folder, "file").write_bytes(damage(rng, _written(name)))
        "".join(WRITERS[name].document(READERS[name](Path(folder, "file"), None)))


def penn(rng):
    trees = (ROOT / "assets" / "smoke" / "train.mrg").read_text(encoding="utf-8").splitlines()
    for tree in parse_penn([damage(rng, rng.choice(trees))]):
        convert(tree)


def _random_category(rng, depth):
    if depth == 0 or rng.random() < 0.3:
        return rng.choice(["S", "S[dcl]", "NP", "NP[expl]", "N", "PP", "conj", ",", "LRB"])
    return rng.choice("/\\").join(f"({_random_category(rng, depth - 1)})" for _ in range(2))


def chart(rng):
    """Odd categories, scores, constraints and settings still give every word a place."""
    sentence = random_sentence(rng)
    rows = sentence.supertags() * rng.choice([1, 1, 3])
    for _ in range(rng.randrange(4)):
        odd = Category.parse(_random_category(rng, 3) + rng.choice(["", "", "[conj]"])).text
        rows[rng.randrange(len(rows))] = [(odd, rng.choice([0, 1e-30, 0.5, 1]))]
    n = len(rows)
    words = rng.choices(["a", "promised", '"', ";", "."], k=n)
    spans, links = (
        pairs.pack((rng.randrange(n), rng.randrange(n), rng.uniform(-30, 30)) for _ in range(count))
        for count in rng.choices([0, 3, 40], k=2)
    )
    sentence = TaggedSentence.from_supertags(words, [""] * n, rows)
    settings = Settings(
        betas=rng.choice([[1], [0.5, 0.01], [0]]),
        margin=rng.choice([0, 2, math.inf]),
        beam=rng.randrange(3),
        max_edges=rng.choice([1, 50, 3000]),
        max_length=rng.choice([1, 5, 250, 250]),
        strategy=rng.choice(STRATEGIES),
        decoder=rng.choice(DECODERS),
        nbest=rng.choice([1, 4]),
    )
    required = [tuple(sorted(rng.sample(range(n + 1), 2))) for _ in range(rng.randrange(3))]
    parser = ChartParser(ParsingModel(RULES, normal_form=rng.random() < 0.5), settings)
    try:
        for parse in parser.parses(sentence._replace(spans=spans, links=links), required):
            assert [leaf.word for leaf in parse.tree(words, words).leaves()] == words
            assert all(0 <= dep.probability <= 1 for dep in parse.dependencies())
    except ValueError as error:
        raise AssertionError("a valid sentence was refused") from error


@cache
def _compiled():
    rng, parser = Random(0), ChartParser(ParsingModel(RULES))
    sentences = [random_sentence(rng) for _ in range(3)]
    for sentence in sentences:
        parser.parse(sentence)
    return replace(parser.model, precompiled=parser.strict.compiler.snapshot()), sentences


def parsing_model(rng):
    """The checksum is made to fit, so that the damage gets past it."""
    model, sentences = _compiled()
    description, snapshot = model.description(), dict(model.precompiled)
    if (draw := rng.random()) < 0.4:
        values = np.frombuffer(b64decode(snapshot["programs"]), "<i4").copy()
        values[rng.randrange(len(values))] = rng.choice([*NUMBERS, *range(8), rng.choice(values)])
        description["precompiled"] = {**snapshot, "programs": b64encode(values).decode()}
    elif draw < 0.8:
        description["precompiled"] = alter(rng, snapshot)
    else:
        description = alter(rng, json.loads(json.dumps(description)))
    parser = ChartParser(ParsingModel.from_bytes(model.seal(description)))
    for sentence in sentences:
        parser.parse(sentence)


@cache
def _tagger(name):
    nlp = spacy.load(SAVED / name, enable=["ccg_supertagger"])
    return nlp, nlp.get_pipe("ccg_supertagger").model.to_bytes()


def supertagger_model(rng):
    name, module = rng.choice([("bilstm", network), ("maxent", maxent)])
    nlp, data = _tagger(name)
    form = maxent._FORMAT if module is maxent else network.Network.FORMAT
    body = form.unseal(data)
    message = srsly.msgpack_loads(zlib.decompress(body) if module is maxent else body)
    with suppress(OverflowError), np.errstate(all="ignore"):
        body = srsly.msgpack_dumps(alter(rng, message))
    model = nlp.get_pipe("ccg_supertagger").model
    model.from_bytes(data)
    model.from_bytes(form.seal(zlib.compress(body) if module is maxent else body))
    try:
        nlp("The owl that we saw hunts zebras .")
    except (LookupError, TypeError, AttributeError) as error:  # Python stopped it, which is safe.
        raise ValueError from error


def products_of_any_shape(rng):
    draw = np.random.default_rng(rng.getrandbits(32))
    rows, inputs, outputs = rng.randrange(30), rng.choice([1, 63, 64, 67, 300]), rng.randint(1, 70)
    a, b = (draw.normal(size=shape).astype("f") for shape in [(rows, inputs), (inputs, outputs)])
    products.use_unit(rng.randrange(len(products.UNITS)))
    try:
        assert np.allclose(products.PackedMatrix(b).apply(a), a @ b, atol=0.15 * inputs**0.5)
    finally:
        products.use_unit(len(products.UNITS))
    vectors = draw.normal(size=(rng.choice([1, 9, 300]), 4 * rng.randint(1, 9))).astype("f")
    lengths, reach = np.array([len(vectors)], np.int64), rng.choice([0, 5, 99])
    products.list_pairs(vectors, lengths, prior=0, floor=1, step=1, reach=reach)


TARGETS = {
    target.__name__: target
    for target in (
        categories,
        files,
        penn,
        chart,
        parsing_model,
        supertagger_model,
        products_of_any_shape,
    )
}


def run(name, seed):
    """Whether the input was accepted."""
    try:
        TARGETS[name](Random(seed))
    except ValueError:
        return False
    except Exception as error:
        raise AssertionError(f"{name} failed with seed {seed}") from error
    return True


if __name__ == "__main__":
    for name in sys.argv[2:] or TARGETS:
        end, outcomes = time.monotonic() + float(sys.argv[1]), []
        while time.monotonic() < end:
            outcomes.append(run(name, len(outcomes)))
        print(f"{name}: {len(outcomes):,} inputs, {sum(outcomes):,} accepted", flush=True)
