"""One function for each table. The papers' figures are on CCGbank's section 00."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.multi import format_multi, read_multi
from spacy_ccg.formats.source import open_output

from ..estimation.corpus import read_annotations
from ..estimation.extraction import Extractor
from .workspace import Workspace, read_examples

Rows = Iterator[list[Any]]  # The first is the header.

_SCORES = ["LP", "LR", "LF", "Categories", "Complete"]
_NORMAL_FORM, _HYBRID = "model.type=normal_form", "model.type=hybrid"
_PARTIAL = _HYBRID, "partial.ignore_derivations=true"


def _figures(scores: dict[str, Any]) -> list[float]:
    labelled = [scores["labelled"][key] for key in ("precision", "recall", "f")]
    return [*labelled, scores["category_accuracy"], scores["coverage"]]


def models(work: Workspace) -> Rows:
    yield ["Model", *_SCORES, "Sentences", "Features", "Iterations", "Papers' LF"]
    # Without constraints the charts are several times as large.
    larger = "forests.max_edges=6000", "forests.max_coarse_edges=60000"
    for label, name, settings, paper in [
        ("Normal-form", "normal_form", [_NORMAL_FORM], "86.3"),
        ("Dependency", "dependency", ["model.type=dependency", *larger], "86.1"),
        ("Hybrid", "hybrid", [_HYBRID], "best of the three"),
        ("Hybrid, gold categories added", "added", [_HYBRID, "forests.add_gold=true"], ""),
    ]:
        report = work.train(name, *settings)
        sizes = report["forests"]["used"], report["features"], len(report["objective"])
        yield [label, *_figures(work.score(name)), *sizes, paper]


def ablation(work: Workspace) -> Rows:
    yield ["Features", *_SCORES, "Papers' LF"]
    work.train("normal_form", _NORMAL_FORM)
    yield ["Supertag probabilities alone", *_figures(work.score("normal_form", "tags")), ""]
    for label, name, without, paper in [
        ("+ lexical, root and rule", "rules", '["head", "head_head", "distance"]', "82.3"),
        ("+ head", "heads", '["head_head", "distance"]', "83.4"),
        ("+ head-head", "pairs", '["distance"]', "85.4"),
        ("+ distance", "normal_form", "[]", "86.3"),
    ]:
        work.train(name, _NORMAL_FORM, f"model.without={without}", forests="normal_form")
        yield [label, *_figures(work.score(name)), paper]


def estimators(work: Workspace) -> Rows:
    yield ["Iteration", "L-BFGS", "GIS"]
    quick = work.train("normal_form", _NORMAL_FORM)["objective"]
    settings = _NORMAL_FORM, "estimation.algorithm=gis", "estimation.max_iterations=100"
    slow = work.train("gis", *settings, forests="normal_form")["objective"]
    for step in 1, 2, 5, 10, 20, 50, 100:
        yield [
            step,
            *(round(h[step - 1]) if step <= len(h) else "converged" for h in (quick, slow)),
        ]
    yield ["LF at the end", *(work.score(name)["labelled"]["f"] for name in ("normal_form", "gis"))]


def _extract(work: Workspace, scorer: ParsingModel | None, ks: list[float]) -> list[list[float]]:
    extractor = Extractor(work.model("hybrid"), scorer)
    totals: list[Counter[str]] = [Counter() for _ in ks]
    examples = read_examples(work.treebank, work.tags)
    for example, deps in examples:
        extracted, gold = extractor.extract(example), {dep[:4] for dep in deps}
        for k, total in zip(ks, totals, strict=True):
            found = extracted.above(k) if extracted else set()
            total.update(found=len(found), right=len(found & gold), gold=len(gold))
            total["exact"] += found == gold
    shares = "found", "gold"
    return [
        [*(100 * t["right"] / t[key] for key in shares), 100 * t["exact"] / len(examples)]
        for t in totals
    ]


def extraction(work: Workspace) -> Rows:
    yield ["Derivations", "k", "Precision", "Recall", "Sentences", "Paper's P", "Paper's R"]
    work.train("hybrid", _HYBRID)
    work.train("partial-0.85", *_PARTIAL)
    counted = {0.99999: (99.76, 74.96), 0.9: (99.69, 79.37), 0.85: (99.65, 81.30)}
    counted |= {0.8: (99.57, 82.96), 0.7: (99.09, 85.87), 0.6: (98.00, 88.67)}
    scored = {0.999: (99.49, 85.18), 0.99: (99.00, 88.95), 0.9: (97.82, 92.84)}
    for label, scorer, paper in [
        ("counted", None, counted),
        ("scored", work.model("partial-0.85"), scored),
    ]:
        rows = work.kept(label, lambda: _extract(work, scorer, list(paper)))  # noqa: B023
        for (k, theirs), ours in zip(paper.items(), rows, strict=True):
            yield [label, str(k), *ours, *theirs]


def partial(work: Workspace) -> Rows:
    yield ["Training data", *_SCORES, "Paper's LF"]
    for k, paper in ("0.99999", 85.15), ("0.85", 85.19), ("0.6", 84.34):
        work.train(f"partial-{k}", *_PARTIAL, f"partial.k={k}")
        yield [f"Categories, k = {k}", *_figures(work.score(f"partial-{k}")), paper]
    work.train("hybrid", _HYBRID)
    yield ["Full dependencies", *_figures(work.score("hybrid")), 86.50]


def decoders(work: Workspace) -> Rows:
    yield ["Decoder", *_SCORES, "Paper's LF"]
    work.train("hybrid", _HYBRID)
    yield ["Random", *_figures(work.score("hybrid", "random", decoder="random")), 73.57]
    for label, name in ("Viterbi", "viterbi"), ("Most probable structure", "best_structure"):
        yield [label, *_figures(work.score("hybrid", name, decoder=name)), ""]
    yield ["Maximum recall", *_figures(work.score("hybrid")), 86.50]
    yield ["Oracle", *_figures(work.score("hybrid", "oracle")), ""]


def strategies(work: Workspace) -> Rows:
    yield ["Strategy", *_SCORES, "Relative speed", "Article's"]
    work.train("hybrid", _HYBRID)
    names = "wide_to_narrow", "narrow_to_wide"
    scores = [work.score("hybrid", name, strategy=name) for name in names]
    for name, own, paper in zip(names, scores, (1, 3), strict=True):
        yield [name.replace("_", " "), *_figures(own), scores[0]["seconds"] / own["seconds"], paper]


def supertaggers(work: Workspace) -> Rows:
    files = {
        "Maxent": work.dev_tags("maxent"),
        "Maxent, several POS": work.dev_tags("maxent", "-multi", model={"pos_beta": 0.01}),
        "BiLSTM": work.dev_tags("neural"),
    }
    yield ["Beta", *files]
    gold = [w.category.text for g in read_annotations(work.corpus / "dev.auto") for w in g.leaves]
    tagged = [[row for s in read_multi(path) for row in s.supertags()] for path in files.values()]
    for beta in 1, 0.075, 0.03, 0.01, 0.005, 0.001:
        cells = []
        for rows in tagged:
            kept = [[c for c, p in row if p >= beta * row[0][1]] for row in rows]
            right = sum(category in row for category, row in zip(gold, kept, strict=True))
            cells.append(f"{100 * right / len(gold):.2f} ({sum(map(len, kept)) / len(gold):.2f})")
        yield [str(beta), *cells]


def scaling(work: Workspace) -> Rows:
    yield ["Sentences", "Ranks", "Edges", "Forests, s", "An iteration, s", "Memory, MB"]
    for share, ranks in (4, 2), (2, 2), (1, 2), (1, 1):
        data = [work.folder / f"share-{share}.{suffix}" for suffix in ("auto", "multi")]
        with open_output(data[0]) as trees, open_output(data[1]) as tags:
            pairs = zip(read_auto(work.treebank), read_multi(work.tags), strict=True)
            for (name, tree), tagged in islice(pairs, 0, None, share):
                trees.write(format_auto(tree, name))
                tags.write(format_multi(tagged))
        settings = _HYBRID, "estimation.max_iterations=10", "forests.block_size=100"
        report = work.train(f"scaling-{share}-{ranks}", *settings, ranks=ranks, data=data)
        forests = report["forests"]
        seconds = report["forest_seconds"], report["estimation_seconds"] / len(report["objective"])
        yield [forests["used"], ranks, forests["edges"], *seconds, round(report["peak_megabytes"])]


TABLES: dict[str, Callable[[Workspace], Rows]] = {
    table.__name__: table
    for table in (
        models,
        ablation,
        estimators,
        decoders,
        strategies,
        partial,
        extraction,
        supertaggers,
        scaling,
    )
}
