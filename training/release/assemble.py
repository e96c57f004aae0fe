"""Joins the trained components into a pipeline, with its meta.json and model card."""

import os
import re
from pathlib import Path
from typing import Annotated, Any

import spacy
import typer
from spacy.about import __version__ as SPACY_VERSION
from spacy.language import Language
from spacy.util import get_minor_version_range
from thinc.api import Model

import spacy_ccg
from spacy_ccg.chart.settings import LONG_SEARCH
from spacy_ccg.formats.source import read_lines
from spacy_ccg.pipeline.bundled import THRESHOLDS
from spacy_ccg.pipeline.components.tokenizer import TOKENIZER
from spacy_ccg.tagging.transformer.encoder import reader_of

from ..data.plain_text import text_files
from ..data.sources import Source, read_sources
from ..runs.command import run_command
from ..runs.folders import replacing_pipeline
from .calibrate import fit_parser

_DESCRIPTION = (
    "{language} pipeline that gives each sentence CCG lexical categories, a derivation and "
    "predicate-argument dependencies, long-range ones included."
)
_CARD = """\
# {lang}_{name} {version}

{description}

| | |
|---|---|
| Components | {language} tokenizer, {components} |
| Lexical categories | {categories} |
| Needs | `{requirements[0]}`, `spacy{spacy_version}` |
| Author | {author} |
| Licence | {license} |

## Sources

| Source | By | Licence | Used for |
|---|---|---|---|
{source_rows}

## Limits

Accuracy falls on text that is unlike the sources. Where they were converted automatically, the
pipeline has learnt the converter's analyses, mistakes included, and its scores on them are not
scores on CCGbank. `spacy-ccg evaluate` measures it on your own gold data.
"""


def assemble(
    supertagger: Annotated[Path, typer.Option(help="A pipeline saved by `spacy train`.")],
    parser: Annotated[Path, typer.Option(help="The output of training.estimation.")],
    sources: Annotated[Path, typer.Option(help="Keys of assets/sources.json, one a line.")],
    output: Annotated[Path, typer.Option()],
    embeddings: Annotated[str, typer.Option(help="The model they came from, to credit.")] = "none",
    text: Annotated[str, typer.Option(help="The plain text that was used, to credit.")] = "",
    name: str = "ccg_sm",
    version: str = spacy_ccg.__version__,
    base: Annotated[
        str | None, typer.Option(help="The pipeline that was adapted, to credit.")
    ] = None,
    encoder: Annotated[str, typer.Option(help="The teacher's transformer, to credit.")] = "none",
    names: Annotated[
        Path | None, typer.Option(help="The .names files that it learnt from, to credit.")
    ] = None,
    calibrate: Annotated[
        Path | None, typer.Option(help="Gold derivations on which to fit the parser to the tagger.")
    ] = None,
) -> None:
    """Build a pipeline of a sentencizer, ccg_supertagger and ccg_parser.

    It is in the supertagger's language. An English one also gets ccg_annotator, and ccg_tree
    disabled. ccg_sentencizer knows only English, so any other gets spaCy's own. If the supertagger
    has learnt names, it also gets ccg_ner, disabled.
    """
    own_credits = _credits(sources, embeddings=embeddings, text=text, encoder=encoder, names=names)
    credits = list(dict.fromkeys([*_inherited(base), *own_credits]))
    trained = spacy.load(supertagger)
    tokenizer = {"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}}} if trained.lang == "en" else {}
    nlp = spacy.blank(trained.lang or "xx", config=tokenizer)
    nlp.add_pipe("ccg_sentencizer" if nlp.lang == "en" else "sentencizer")
    # Sourcing the component would also bring every string of the training data.
    config = dict(trained.config.interpolate()["components"]["ccg_supertagger"])
    if "cache" in config["model"].get("tok2vec", ()):
        config["model"]["tok2vec"]["cache"] = None  # It is for training, and grows without end.
    tagger: Any = nlp.add_pipe(config.pop("factory"), "ccg_supertagger", config=config)
    weights: Any = trained.get_pipe("ccg_supertagger")
    tagger.from_bytes(weights.to_bytes(exclude=["vocab"]), exclude=["vocab"])
    if tagger.model.name_labels:
        _add_ner(nlp, tok2vec=config["model"]["tok2vec"], base=base)
    chart_parser: Any = nlp.add_pipe("ccg_parser", config=dict(LONG_SEARCH))
    chart_parser.from_disk(parser)
    if calibrate:
        # The trained supertagger stands in, since a teacher has dev's vectors cached.
        trained.add_pipe("ccg_parser", source=nlp)
        fit = fit_parser(trained, calibrate)
        chart_parser.parsing_model = fit.model
        print(f"The parser has {fit.trust}, and a doubt of {fit.model.doubt}")
        nlp.meta[THRESHOLDS] = fit.effort_thresholds
    if nlp.lang == "en":
        nlp.add_pipe("ccg_annotator")
        nlp.add_pipe("ccg_tree")
        nlp.disable_pipe("ccg_tree")

    major, minor, *_ = SPACY_VERSION.split(".")
    restricted = any(source.restricted for source in credits)
    nlp.meta.update(
        name=name,
        version=version,
        description=_DESCRIPTION.format(language=type(nlp).__name__),
        author="The spacy_ccg authors",
        license="Not to be redistributed" if restricted else "MIT; see also the sources' licences",
        spacy_version=get_minor_version_range(f"{major}.{minor}.0"),  # Any patch release.
        requirements=[f"spacy_ccg{_extra(tagger.model)}>={spacy_ccg.__version__}"],
        # `spacy package` accepts only strings here.
        sources=[{k: str(v) for k, v in source._asdict().items() if v} for source in credits],
    )
    with replacing_pipeline(output) as draft:
        nlp.to_disk(draft)
        (draft / "README.md").write_text(_card(nlp, len(tagger.labels), credits), encoding="utf-8")
        refuse_local_paths(draft, [Path.cwd(), Path.home(), supertagger, parser, output])
    print(f"Saved the pipeline in {output}")


def _add_ner(nlp: Language, tok2vec: dict[str, Any], base: str | None) -> None:
    """It has the supertagger's kind of encoder, so that its training can start from a copy."""
    model = {"@architectures": "spacy_ccg.NameRecognizer.v1", "tok2vec": tok2vec}
    config = {"model": model, "supertagger": "ccg_supertagger", "quantities": nlp.lang == "en"}
    adapted = spacy.load(base) if base else None
    if adapted and "ccg_ner" in adapted.component_names:
        # Fine-tuning on categories alone has worn the supertagger's names down, so keep the base's.
        kept: Any = adapted.get_pipe("ccg_ner")
        kept.detach()
        config = adapted.config.interpolate()["components"]["ccg_ner"]
        ner: Any = nlp.add_pipe(config.pop("factory"), config=config)
        ner.model.from_bytes(kept.model.to_bytes())
    else:
        nlp.add_pipe("ccg_ner", config=config)
    nlp.disable_pipe("ccg_ner")


def _extra(model: Model) -> str:
    """The extra that a supertagger's model needs, as pip takes it."""
    reader = reader_of(model)
    return f"[{reader.load().extra}]" if reader else ""


def _inherited(base: str | None) -> list[Source]:
    """An adapted pipeline owes its base's credits, and is under the same restrictions."""
    sources = (spacy.load(base).meta.get("sources") or []) if base else []
    return [
        Source(**{**dict.fromkeys(("name", "author", "license", "use"), "Not stated"), **stated})
        for source in sources
        if (stated := {key: source[key] for key in Source._fields if key in source})
    ]


def _credits(
    keys: Path, *, embeddings: str, text: str, encoder: str, names: Path | None
) -> list[Source]:
    known = read_sources()
    credits = [
        known.get(key) or Source(key, "Not stated", "Not stated", "Training data")
        for key in filter(None, map(str.strip, read_lines(keys)))
    ]
    corpora = (
        [path for path in sorted(names.glob("*.names")) if path.stat().st_size] if names else []
    )
    for use, files in ("Plain text", text_files(text)), ("Names", corpora):
        for key in (path.stem.partition("-")[0] for path in files):
            credits.append(known.get(key) or Source(key, "Not stated", "Not stated", use))
    if re.search("all.minilm.l6.v2", embeddings, re.IGNORECASE):
        credits.append(known["minilm"])
    elif embeddings != "none":
        credits.append(Source(Path(embeddings).name, "Not stated", "Not stated", "Word embeddings"))
    if re.search("(?<!xlm.)roberta.base", encoder, re.IGNORECASE):
        credits.append(known["roberta"])
    elif encoder != "none":
        credits.append(
            Source(Path(encoder).name, "Not stated", "Not stated", "The teacher's encoder")
        )
    return credits


def _card(nlp: Language, categories: int, credits: list[Source]) -> str:
    rows = [
        f"| {f'[{s.name}]({s.url})' if s.url else s.name} | {s.author} | {s.license} | {s.use} |"
        for s in credits
    ]
    components = [
        f"`{name}` (disabled)" if name in nlp.disabled else f"`{name}`"
        for name in nlp.component_names
    ]
    return _CARD.format(
        **{**nlp.meta, "components": ", ".join(components)},
        language=type(nlp).__name__,
        categories=categories,
        source_rows="\n".join(rows),
    )


def refuse_local_paths(pipeline: Path, folders: list[Path]) -> None:
    """Raise if a saved file names something inside one of the folders."""
    resolved = [folder.resolve() for folder in folders]
    # The root folder, which has no name, would match every slash.
    prefixes = b"|".join(
        re.escape(os.fsencode(f"{path}{os.sep}")) for path in resolved if path.name
    )
    # A match that follows a letter is part of something else, such as a URL in the vocabulary.
    local = re.compile(rb"(?<![A-Za-z])(?:%b)[\w./-]*" % prefixes)
    for file in filter(Path.is_file, pipeline.rglob("*")):
        if found := local.search(file.read_bytes()):
            raise ValueError(
                f"{file.relative_to(pipeline)} would hold a path of this machine: "
                f"{found[0].decode(errors='replace')}"
            )


if __name__ == "__main__":
    run_command(assemble)
