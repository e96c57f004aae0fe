from pathlib import Path

import pytest

from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.model_files import ModelError

OLD_MODEL = Path(__file__).parent / "release/0.1/bilstm/ccg_parser/model"


def test_a_model_with_the_old_header_is_saved_whole_with_the_new():
    old = ParsingModel.from_bytes(OLD_MODEL.read_bytes())
    new = ParsingModel.from_bytes(old.to_bytes())
    assert old.to_bytes().startswith(b"ccg-pars\x02")
    assert new.description() == old.description()
    assert (new.keys.tolist(), new.values.tolist()) == (old.keys.tolist(), old.values.tolist())


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:-1], "truncated or corrupt"),
        (lambda data: data[:70] + b"x" + data[71:], "truncated or corrupt"),
        (lambda data: data[:16] + b"\x63" + data[17:], "format 99.*Upgrade"),
        (lambda data: data[:20], "not a ccg_parser model"),
    ],
)
def test_the_old_header_is_still_checked(damage, message):
    with pytest.raises(ModelError, match=message):
        ParsingModel.from_bytes(damage(OLD_MODEL.read_bytes()))
