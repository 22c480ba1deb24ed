# A hidden Markov model from Trellis, for hmmlearn 0.3 (pip install hmmlearn). A row
# of the transitions is the state that they leave. Logs are natural.
#
# Where paths tie, this library may choose another than Trellis does.

import numpy as np
from hmmlearn.hmm import CategoricalHMM

name = "Dishonest casino"
states = ["F", "L"]
symbols = ["1", "2", "3", "4", "5", "6"]

# Without init_params="", fit() would start by replacing the numbers below.
model = CategoricalHMM(n_components=len(states), n_features=len(symbols), init_params="")
model.startprob_ = np.array([1/2, 1/2], dtype=float)
model.transmat_ = np.array([
    [0.95, 0.05],  # "F"
    [0.1, 0.9],  # "L"
], dtype=float)
model.emissionprob_ = np.array([
    [1/6, 1/6, 1/6, 1/6, 1/6, 1/6],  # "F"
    [0.1, 0.1, 0.1, 0.1, 0.1, 0.5],  # "L"
], dtype=float)

sequence = ["3", "1", "6"]
X = np.array([[symbols.index(symbol)] for symbol in sequence])

log_probability = model.score(X)  # ln P(x)
viterbi_log_probability, best = model.decode(X, algorithm="viterbi")  # ln P(x, best path)
path = [states[k] for k in best[: len(sequence)]]
posterior = model.predict_proba(X)[: len(sequence)]  # a row for each position

print("ln P(x):", log_probability)
print("ln P(x, best path):", viterbi_log_probability)
print("Best path:", *path)
