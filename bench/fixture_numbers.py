"""Prints what hmmlearn makes of some models of numbers, for the engine's tests.

.tools/python/bin/python bench/fixture_numbers.py > engine/tests/samples/hmmlearn-numbers.json
"""

import json

import numpy as np
from fixture import ITERATIONS, random_rows
from hmmlearn.base import BaseHMM
from hmmlearn.hmm import GaussianHMM, PoissonHMM

# The family, states, tracks, the share of zeros, and the sequences' lengths.
CASES = [
    ("normal", 2, 1, 0.0, [2100]),
    ("normal", 5, 2, 0.3, [200, 1, 150]),
    ("poisson", 3, 1, 0.0, [400]),
    ("poisson", 4, 3, 0.2, [120, 90]),
]


def random_model(seed: int, family: str, states: int, tracks: int, zeros: float) -> BaseHMM:
    random = np.random.default_rng(seed)
    options = {"n_iter": ITERATIONS, "tol": -np.inf, "init_params": ""}
    if family == "normal":
        model = GaussianHMM(states, "diag", covars_prior=0, **options)
        model.means_ = random.normal(0, 2, (states, tracks))
        model.covars_ = random.uniform(1, 4, (states, tracks))
    else:
        model = PoissonHMM(states, **options)
        model.lambdas_ = random.uniform(1, 30, (states, tracks))
    model.n_features = tracks
    model.startprob_ = random_rows(random, 1, states, 0.0)[0]
    model.transmat_ = random_rows(random, states, states, zeros)
    return model


def model_file(model: BaseHMM, family: str, tracks: list[str]) -> dict[str, object]:
    names = [f"S{k}" for k in range(model.n_components)]

    def curve(k: int, t: int) -> dict[str, float]:
        if family == "poisson":
            return {"rate": model.lambdas_[k, t]}
        return {"mean": model.means_[k, t], "sd": np.sqrt(model.covars_[k, t, t])}

    states = [
        {
            "name": name,
            "to": dict(zip(names, model.transmat_[k], strict=True)),
            "emit": {track: curve(k, t) for t, track in enumerate(tracks)},
        }
        for k, name in enumerate(names)
    ]
    return {
        "format": 2,
        "tracks": [{"name": track, "family": family} for track in tracks],
        "start": dict(zip(names, model.startprob_, strict=True)),
        "states": states,
    }


def case(
    family: str, states: int, tracks: int, zeros: float, lengths: list[int]
) -> dict[str, object]:
    source, model = (random_model(seed, family, states, tracks, zeros) for seed in (1, 2))
    samples = [source.sample(length, random_state=length)[0].round(2) for length in lengths]
    names = [f"t{t}" for t in range(tracks)]
    tables = [[names, *(map(str, row) for row in sample)] for sample in samples]
    ln_best, path = model.decode(samples[0])
    untrained = {
        "text": "".join(">\n" + "".join(",".join(row) + "\n" for row in rows) for rows in tables),
        "before": model_file(model, family, names),
        "ln_best": ln_best,
        "path": path.tolist(),
        "posterior": model.predict_proba(samples[0])[::10].tolist(),
    }
    model.fit(np.concatenate(samples), lengths)
    after = model_file(model, family, names)
    return {**untrained, "after": after, "ln_likelihoods": list(model.monitor_.history)}


if __name__ == "__main__":
    print("[" + ",\n".join(json.dumps(case(*shape)) for shape in CASES) + "]")
