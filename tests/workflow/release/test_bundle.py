import json
import pickle

import numpy as np
import pytest
import srsly

from training.release.bundle import MAX_BYTES, bundle


@pytest.fixture
def pipeline(tmp_path):
    folder = tmp_path / "pipeline"
    folder.mkdir()
    (folder / "config.cfg").write_text("")
    (folder / "meta.json").write_text("{}")
    (folder / "empty").write_bytes(srsly.msgpack_dumps({}))
    np.savez(folder / "weights.npz", np.random.default_rng(0).normal(size=200_000))
    return folder


def test_the_old_pipeline_is_replaced_whole(pipeline, tmp_path):
    bundle(pipeline, tmp_path / "bundled")
    (pipeline / "empty").unlink()
    bundle(pipeline, tmp_path / "bundled")
    names = {path.name for path in (tmp_path / "bundled").iterdir()}
    assert names == {"config.cfg", "meta.json", "weights.npz"}


def test_another_folder_is_not_overwritten(pipeline, tmp_path):
    with pytest.raises(ValueError, match="something other than a pipeline"):
        bundle(pipeline, tmp_path)


LICENSED = json.dumps({"sources": [{"name": "CCGbank", "restricted": "True"}]})


@pytest.mark.parametrize(
    "spoil, message",
    [
        (lambda p: (p / "big").write_bytes(bytes(MAX_BYTES)), "the limit is"),
        (lambda p: (p / "model").write_bytes(pickle.dumps({}, 2)), "holds a pickle"),
        (
            lambda p: srsly.write_msgpack(p / "model", {"rules": pickle.dumps(["a", "b"])}),
            "holds a pickle",
        ),
        (lambda p: np.savez_compressed(p / "a.npz", np.array([{}])), "holds a pickle"),
        (lambda p: (p / "meta.json").write_text(LICENSED), "may not be redistributed"),
    ],
)
def test_refusals(pipeline, tmp_path, spoil, message):
    spoil(pipeline)
    with pytest.raises(ValueError, match=message):
        bundle(pipeline, tmp_path / "bundled")
    assert not (tmp_path / "bundled").exists()
