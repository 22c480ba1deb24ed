"""A solution of the kit in lists, which makes the one mistake that MISTAKE names."""

import math
import os
from itertools import pairwise

MISTAKE = os.environ.get("MISTAKE", "")
NEVER = -math.inf


def makes(*names):
    return MISTAKE in names


def log(p):
    return math.log(p) if p > 0 else NEVER


def total(logs):
    top = max(logs)
    if makes("max in place of sum") or top == NEVER:
        return top
    if makes("logs added for a sum"):
        return sum(value for value in logs if value > NEVER)
    if makes("underflow"):
        return log(sum(math.exp(value) for value in logs))
    return top + math.log(sum(math.exp(value - top) for value in logs))


def step(a, k, to):
    if makes("transition forgotten"):
        return 0 if a[k][to] > 0 else NEVER
    if makes("only the same state’s term") and k != to:
        return NEVER
    return log(a[to][k] if makes("transposed transition") else a[k][to])


def emit(e, k, x, i):
    if makes("emission forgotten"):
        return 0
    if makes("symbol index off by one"):
        return log(e[k][x[i] - 1])
    return log(e[k][x[i - 1] if makes("the wrong position’s symbol") and i > 0 else x[i]])


def shown(table):
    """A table as its writer hands it over."""
    change = {
        "the wrong log base": lambda cell, row: cell / math.log(2),
        "probability for log": lambda cell, row: math.exp(cell),
        "sign of the log": lambda cell, row: -cell,
        "scale forgotten": lambda cell, row: cell - total(row),
    }.get(MISTAKE, lambda cell, row: cell)
    return [[change(cell, row) for cell in row] for row in table]


def fill(start, a, e, x, combine):
    states = range(len(start))
    table = [
        [(0 if makes("start forgotten") else log(start[k])) + emit(e, k, x, 0) for k in states]
    ]
    for i in range(1, len(x)):
        before = table[-1]
        sources = [before.index(max(before))] if makes("largest cell for largest term") else states
        table.append(
            [
                emit(e, to, x, i) + combine([before[k] + step(a, k, to) for k in sources])
                for to in states
            ]
        )
    return table


def viterbi(start, a, e, x):
    v = fill(start, a, e, x, total if makes("sum in place of max") else max)
    # Of equals it takes the last, where Trellis takes the first.
    states = range(len(start) - 1, -1, -1)
    path = [max(states, key=lambda k: v[-1][k])]
    earlier = [[0] + [NEVER] * len(start)] + v if makes("the wrong position’s pointer") else v
    for row in reversed(earlier[: len(x) - 1]):
        by_cell = makes("column maximum for traceback")
        path.append(
            max(states, key=lambda k, row=row: row[k] + (0 if by_cell else log(a[k][path[-1]])))
        )
    return shown(v), path if makes("path reversed") else path[::-1]


def forward(start, a, e, x):
    return shown(fill(start, a, e, x, total))


def backward(start, a, e, x):
    states = range(len(start))
    b = [[0.0 for k in states]]
    is_left = makes("the wrong state’s emission")
    for i in range(len(x) - 1, 0, -1):
        b.append(
            [
                total(
                    [
                        step(a, k, to) + emit(e, k if is_left else to, x, i) + b[-1][to]
                        for to in states
                    ]
                )
                for k in states
            ]
        )
    return shown(([b[0]] if makes("a loop stops early") else b[-1:]) + b[-2::-1])


def posterior(start, a, e, x):
    f, b = forward(start, a, e, x), backward(start, a, e, x)
    table = []
    for i, row in enumerate(f):
        logs = [cell + (0 if makes("backward left out") else b[i][k]) for k, cell in enumerate(row)]
        whole = 0 if makes("not divided by P(x)") else total(logs)
        again = [log(row[x[i]]) if makes("emission used twice") else 0 for row in e]
        logs = [value - whole + again[k] for k, value in enumerate(logs)]
        table.append(logs if makes("log for probability") else [math.exp(value) for value in logs])
    return table


def count(start, a, e, x, first, steps, emitted):
    states = range(len(start))
    if makes("best path for all paths"):
        path = viterbi(start, a, e, x)[1]
        gamma = [[float(k == state) for k in states] for state in path]
        for k, to in pairwise(path):
            steps[k][to] += 1
    else:
        f, b, gamma = forward(start, a, e, x), backward(start, a, e, x), posterior(start, a, e, x)
        whole = 0 if makes("not divided by P(x)") else total(f[-1])
        for i in range(1, len(x)):
            for k in states:
                for to in states:
                    xi = math.exp(
                        f[i - 1][k] + step(a, k, to) + emit(e, to, x, i) + b[i][to] - whole
                    )
                    row, column = (to, k) if makes("transposed count") else (k, to)
                    steps[row][column] += xi
    for k in states:
        first[k] += gamma[0][k]
        for i, symbol in enumerate(x[:-1] if makes("last position left out") else x):
            emitted[k][symbol] += gamma[i][k]


def update(start, a, e, xs):
    first, steps, emitted = (
        [0.0] * len(start),
        [[0.0] * len(row) for row in a],
        [[0.0] * len(row) for row in e],
    )
    if makes("counted across sequences"):
        xs = [[symbol for x in xs for symbol in x]]
    for x in xs[-1:] if makes("one sequence for all") else xs:
        count(start, a, e, x, first, steps, emitted)

    def divided(rows, by):
        if makes("counts for probabilities"):
            return rows
        return [
            [cell / (sum(sums) or 1) for cell in row] for row, sums in zip(rows, by, strict=True)
        ]

    new_start = start if makes("not updated") else divided([first], [first])[0]
    return (
        new_start,
        divided(steps, emitted if makes("the wrong total") else steps),
        divided(emitted, emitted),
    )
