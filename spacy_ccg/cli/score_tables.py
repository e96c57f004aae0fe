"""The report of `evaluate`, as tables."""

from typing import Any

from ..reporting import format_table

_PRF = ("precision", "recall", "f")


def format_scores(report: dict[str, Any]) -> str:
    return _tables(report) + _probability_tables(report) + _relation_table(report)


def _tables(report: dict[str, Any]) -> str:
    source = "gold categories" if report["gold_categories"] else "words alone"
    measures = ("coverage", "category_accuracy", "sentence_accuracy")
    kinds = {"labelled": "Labelled", "unlabelled": "Unlabelled", "long_range": "Long-range"}
    prf = (*_PRF, "gold")
    genre_rows = [
        [genre, scores["sentences"], scores["coverage"], scores.get("category_accuracy", "-")]
        + [scores[kind]["f"] if kind in scores else "-" for kind in kinds]
        for genre, scores in report["genres"].items()
    ]
    return "".join(
        [
            f"{report['sentences']:,} sentences, {report['words']:,} words, from {source}\n\n",
            format_table(
                ["Measure", "%"],
                [[m.replace("_", " ").capitalize(), report[m]] for m in measures if m in report],
            ),
            format_table(
                ["Dependencies", "P", "R", "F", "Gold"],
                [[kinds[k], *(report[k][key] for key in prf)] for k in kinds if k in report],
            ),
            format_table(
                ["Genre", "Sentences", "Coverage", "Categories", "LF", "UF", "Long-range F"],
                genre_rows,
            ),
            format_table(
                ["Relation", "Slot", "P", "R", "F", "Gold"],
                [[row[key] for key in ("category", "slot", *prf)] for row in report["relations"]],
            ),
            format_table(
                ["Gold category", "Predicted", "Count"],
                [[row["gold"], row["predicted"], row["count"]] for row in report["confusions"]],
            ),
        ]
    )


def _probability_tables(report: dict[str, Any]) -> str:
    if "calibration" not in report:
        return ""
    calibration = report["calibration"]
    return "".join(
        [
            format_table(
                ["Probability from", "P", "R", "F", "Kept"],
                [
                    [row[key] for key in ("threshold", *_PRF, "predicted")]
                    for row in calibration["thresholds"]
                ],
            ),
            f"Expected calibration error: {calibration['expected_error']:.4f}\n\n",
            format_table(
                ["Oracle of best", "P", "R", "F"],
                [[row[key] for key in ("nbest", *_PRF)] for row in report.get("oracle", ())],
            ),
        ]
    )


def _relation_table(report: dict[str, Any]) -> str:
    titles = {"grs": "Grammatical relation", "grs_upper_bound": "From the gold derivations"}
    tables = ""
    for name in filter(report.__contains__, titles):
        scores = report[name]
        rows = scores["levels"] | {f"{kind}-average": scores[kind] for kind in ("macro", "micro")}
        tables += format_table(
            [titles[name], "P", "R", "F", "Gold"],
            [[label, *map(row.get, _PRF), row.get("gold", "")] for label, row in rows.items()],
        )
    return tables
