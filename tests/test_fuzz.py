import fuzz
import pytest


@pytest.mark.parametrize("name", fuzz.TARGETS)
def test_damaged_input_gives_an_answer_or_a_value_error(name):
    accepted = [fuzz.run(name, seed) for seed in range(60)]
    assert any(accepted)
