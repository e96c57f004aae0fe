import pytest

from spacy_ccg.formats.multi import format_multi, read_multi
from spacy_ccg.formats.source import FormatError
from spacy_ccg.formats.stagged import read_pos, read_stagged, read_tokens
from spacy_ccg.grammar.sentence import TaggedSentence


@pytest.fixture
def read(tmp_path):
    def read(reader, text):
        (tmp_path / "in").write_text(text, encoding="utf-8")
        return list(reader(tmp_path / "in"))

    return read


def test_stagged_skips_the_header_but_not_the_word_hash(read):
    text = "# made by a tagger\n#\n\n#|#|N/N a|b|NN|N\n\n-LRB-|LRB|LRB\n"
    assert read(read_stagged, text) == [
        TaggedSentence(["#", "a|b"], ["#", "NN"], [1, 1], ["N/N", "N"], [1.0, 1.0]),
        TaggedSentence(["("], ["LRB"], [1], ["LRB"], [1.0]),
    ]


def test_pos_and_tokens_leave_the_categories_open(read):
    assert read(read_pos, "||SYM  Rain|NN\n") == [
        TaggedSentence(["|", "Rain"], ["SYM", "NN"], [0, 0], [], [])
    ]
    assert read(read_tokens, "\n#rain a|b\n") == [
        TaggedSentence(["#rain", "a|b"], ["", ""], [0, 0], [], [])
    ]


def test_multi_round_trip(read):
    sentence = TaggedSentence.from_supertags(
        ["#", "New York", "("],
        ["#", "", "LRB"],
        [[("N", 0.25), ("N/N", 0.75)], [("N", 1.0)], [("LRB", 1.5e-9)]],
    )
    text = format_multi(sentence)
    assert text.startswith("#\t#\t2\tN/N\t0.75\tN\t0.25\n")
    assert read(read_multi, f"# header\n\n{text}\n\n{text.strip()}") == [sentence, sentence]


@pytest.mark.parametrize(
    "reader, text, message",
    [
        (read_stagged, "It|PRP|NP\nrained|VBD", r"line 2: expected word\|POS\|category"),
        (read_stagged, "It|PRP|(NP", "line 1: .* is not a category"),
        (read_pos, "It|PRP rained", r"expected word\|POS, but found 'rained'"),
        (read_multi, "It PRP 1 NP 1", "separated by tabs"),
        (read_multi, "It\tPRP\t2\tNP\t1", "the count is 2, but 2 fields follow"),
        (read_multi, "It\tPRP\t1\tNP\t0,5", "'0,5' is not a probability"),
        (read_multi, "It\tPRP\t1\tNP\tnan", "'nan' is not a probability"),
        (read_multi, "It\tPRP\t1\tNP\t-0.2", "'-0.2' is not a probability"),
    ],
)
def test_faults_are_named(read, reader, text, message):
    with pytest.raises(FormatError, match=message):
        read(reader, text)
