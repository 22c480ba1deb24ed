"""Times hmmlearn for peer.js: a line of JSON in, and a line of JSON out."""

import json
import sys
import time
from pathlib import Path

import numpy as np
from hmmlearn.base import BaseHMM
from hmmlearn.hmm import CategoricalHMM, GaussianHMM
from numpy.typing import NDArray


class AsTyped(CategoricalHMM):  # type: ignore[misc]  # hmmlearn has no types
    """Takes rows as they are, since one of the published CpG table's sums to 1.001."""

    def _check_sum_1(self, name: str) -> None:
        pass


def read_model(matrices: dict[str, list[object]]) -> AsTyped:
    model = AsTyped(
        len(matrices["start"]), n_features=4, implementation="scaling", n_iter=1, init_params=""
    )
    model.startprob_ = np.array(matrices["start"], dtype=float)
    model.transmat_ = np.array(matrices["transitions"], dtype=float)
    model.emissionprob_ = np.array(matrices["emissions"], dtype=float)
    return model


def read_normal_model(matrices: dict[str, list[object]]) -> GaussianHMM:
    model = GaussianHMM(
        len(matrices["start"]), implementation="scaling", n_iter=1, init_params="", covars_prior=0
    )
    model.startprob_ = np.array(matrices["start"], dtype=float)
    model.transmat_ = np.array(matrices["transitions"], dtype=float)
    curves = np.array(matrices["emissions"], dtype=float)
    model.means_, model.covars_ = curves[:, :1], curves[:, 1:] ** 2
    return model


def emissions(model: BaseHMM) -> NDArray[np.float64]:
    if isinstance(model, GaussianHMM):
        return np.hstack([model.means_, np.sqrt(model.covars_[:, 0])])
    return np.asarray(model.emissionprob_)


def read_dna(file: Path) -> NDArray[np.intp]:
    letters = np.frombuffer(b"ACGT", dtype=np.uint8)
    return np.searchsorted(letters, np.fromfile(file, dtype=np.uint8)).reshape(-1, 1)


def run(
    model: BaseHMM, algorithm: str, x: NDArray[np.generic]
) -> tuple[float, NDArray[np.generic]]:
    """The logarithm of the result, and the posteriors, the path or the trained model."""
    if algorithm == "forward":
        return model.score(x), np.empty(0)
    if algorithm == "baum-welch":
        model.fit(x)
        parts = [model.startprob_, model.transmat_, emissions(model)]
        return model.monitor_.history[0], np.concatenate([part.ravel() for part in parts])
    ln, values = model.score_samples(x) if algorithm == "posterior" else model.decode(x)
    return ln, values


def main() -> None:
    for line in sys.stdin:
        order = json.loads(line)
        file, is_normal = Path(order["observed"]), order["isNormal"]
        model = read_normal_model(order["model"]) if is_normal else read_model(order["model"])
        x = np.fromfile(file, sep=" ").reshape(-1, 1) if is_normal else read_dna(file)
        if order["algorithm"] == "baum-welch":
            # Trellis trains from normalised rows.
            model.transmat_ /= model.transmat_.sum(axis=1, keepdims=True)
        start = time.perf_counter()
        ln, values = run(model, order["algorithm"], x)
        ms = 1000 * (time.perf_counter() - start)
        if order["answer"]:
            values.astype(np.float64).tofile(order["answer"])
        print(json.dumps({"ms": ms, "ln": ln}), flush=True)


if __name__ == "__main__":
    main()
