import pytest
from gold_parses import analysis

from spacy_ccg.formats.grs import WrittenRelation, format_grs, read_grs
from spacy_ccg.formats.source import FormatError

WRITTEN = r"""(ncsubj hopes_1 Ana_0 _)
(xcomp to_2 hopes_1 win_3)
(ncsubj win_3 Ana_0 _)
<c> Ana|NNP|N hopes|_|(S[dcl]\NP)/(S[to]\NP) to|_|(S[to]\NP)/(S[b]\NP) win|_|S[b]\NP

"""
DEPBANK = """%LB (
%RB )

1
(Tea) was served.

(ncsubj served Tea obj)
(passive served)
(|aux| |served| |was|)

2

3
(ncmod prt gave up)
(ncmod tea hot)
"""


def read(tmp_path, text):
    (tmp_path / "in.grs").write_text(text, encoding="utf-8")
    return list(read_grs(tmp_path / "in.grs"))


def test_layout():
    parse = analysis(r"Ana|NNP|N hopes|(S[dcl]\NP)/(S[to]\NP) to|TO win|S[b]\NP")
    assert format_grs(parse) == WRITTEN


def test_reading_what_was_written(tmp_path):
    first, bare, _ = read(tmp_path, "# a comment\n\n" + WRITTEN + "<c> Hi|UH|N\n\n" + WRITTEN)
    assert first.relations[:2] == [("ncsubj", 1, 0, None, None), ("xcomp", 1, 3, "to", None)]
    assert (first.words[0], first.pos[:2], first.categories[0]) == ("Ana", ("NNP", ""), "N")
    assert (bare.relations, bare.words) == ([], ("Hi",))


@pytest.mark.parametrize("word", ["f(x)", "a_1", "a|b", "|a|", "a b", "<c>", "a\\/b"])
def test_odd_words_survive(tmp_path, word):
    parse = analysis("Bo sang|IV")._replace(words=[word, "sang"])
    [sentence] = read(tmp_path, format_grs(parse))
    assert (sentence.words, sentence.relations) == (
        (word, "sang"),
        [WrittenRelation("ncsubj", 1, 0)],
    )


def test_depbank(tmp_path):
    first, second, third = read(tmp_path, DEPBANK)
    assert first.text == "(Tea) was served."
    assert first.relations == [
        WrittenRelation("ncsubj", "served", "Tea", initial="obj"),
        WrittenRelation("aux", "served", "was"),
    ]
    assert (second.relations, second.text) == ([], "")
    assert [relation.subtype for relation in third.relations] == ["prt", None]


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("win_3 Ana_0", "win_4 Ana_1", "line 3: 'win_4' is not a word"),
        ("(xcomp", "(xcmop", "line 2: expected a relation"),
        ("Ana_0 _)\n(x", "Ana_0 _ _)\n(x", "line 1: ncsubj cannot have"),
        ("Ana|NNP|N", "Ana|N", "line 4: expected word"),
        ("Ana|NNP|N", "Ana|NNP|N/", "line 4: .* not a category"),
        (WRITTEN.splitlines()[3], "", "line 3: no <c> line"),
    ],
)
def test_faults(tmp_path, old, new, message):
    with pytest.raises(FormatError, match=message):
        read(tmp_path, WRITTEN.replace(old, new))
