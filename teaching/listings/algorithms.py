"""The Python of the Code pane, with its pseudocode. As it stands, it runs on the casino.

Trellis shows a section (`# ==`) with each `if` on a capitalised switch settled, and with the open
model in place of this one. `#:` starts a line of pseudocode, and `@` names the steps that light a
line. algorithms.R is the same in R. docs/development.md has the rest.
"""

# == imports
import math

LOGS = SCALED = FRACTIONS = END = SILENT = NUMBERS = GAPS = False

# == model
names = ["F", "L"]
symbols = ["1", "2", "3", "4", "5", "6"]
start = [0.5, 0.5]
a = [[0.95, 0.05], [0.1, 0.9]]
e = [[1 / 6] * 6, [0.1] * 5 + [0.5]]
end = [1.0, 1.0]
emitting = [0, 1]
silent: list[int] = []
sweep = silent
families = ["normal"]
mean = [[3.5], [4.5]]
sd = [[1.7], [1.8]]
rows: list[list[float | None]] = [[1], [2], [3], [4], [5], [6]]
x = [2, 0, 5, 5]
xs = [x]
digits = 4
log_base = math.e

# == helpers
Table = list[list[float]]
states = range(len(names))
if SCALED:
    s: dict[int, float] = {}  # each column's scale

if LOGS:

    def log(p: float) -> float:
        return math.log(p, log_base) if p > 0 else -math.inf

    def exp(value: float) -> float:
        return math.pow(log_base, value)

    def log_sum(logs: list[float]) -> float:
        """The log of a sum, from the logs of its terms."""
        top = max(logs)
        if top == -math.inf:
            return top
        return top + log(sum(exp(value - top) for value in logs))


def zeros(x: list[int]) -> Table:
    if LOGS:
        return [[log(0) for k in states] for symbol in x]
    else:
        return [[0 for k in states] for symbol in x]


def text(value: float) -> str:
    if FRACTIONS:
        return str(value)
    elif LOGS:
        return f"{value:.{digits}f}"
    else:
        return f"{value:.{digits}g}"


# == densities
if NUMBERS:

    def density(k: int, t: int, value: float | None) -> float:
        if value is None:
            return 1  # It was not observed.
        m = mean[k][t]
        if families[t] == "normal":
            z = (value - m) / sd[k][t]
            return math.exp(-z * z / 2) / (sd[k][t] * math.sqrt(2 * math.pi))
        if families[t] == "bernoulli":
            return m if value else 1 - m
        if m == 0:
            return value == 0
        return math.exp(value * math.log(m) - m - math.lgamma(value + 1))  # Poisson

    # Tracks are independent given the state, so their densities multiply.
    e = [[math.prod(density(k, *seen) for seen in enumerate(row)) for row in rows] for k in states]


# == show
def show(table: Table) -> None:
    if SILENT:
        print("", "start", *[symbols[c] for c in x[1:]], sep="\t")
    else:
        print("", *[symbols[c] for c in x], sep="\t")
    for k in states:
        print(names[k], *[text(column[k]) for column in table], sep="\t")


# == viterbi
#: Viterbi @ready
def viterbi(x: list[int]) -> tuple[Table, float, list[int]]:  # @ready
    v = zeros(x)
    ptr = [[0 for k in states] for symbol in x]
    if SILENT:

        def fill_silent(i: int) -> None:
            for l in sweep:
                if LOGS:
                    ways = [v[i][k] + log(a[k][l]) for k in states]  # @silent
                else:
                    ways = [v[i][k] * a[k][l] for k in states]  # @silent
                ptr[i][l] = ways.index(max(ways))  # @silent
                v[i][l] = max(ways)  # @silent

        #: v(Begin,0) = one @begin
        if LOGS:
            v[0][0] = log(1)  # Begin @begin
        else:
            v[0][0] = 1  # Begin @begin
        #: fill the silent states of column 0, as below
        fill_silent(0)
    else:
        #: for each state l
        for l in states:
            #: v(l,1) = a(Begin,l) * e(l,x_1) @first
            if LOGS:
                v[0][l] = log(start[l]) + log(e[l][x[0]])  # @first
            else:
                v[0][l] = start[l] * e[l][x[0]]  # @first
        if SCALED:
            #: divide the column by its sum, s(1)
            s[0] = sum(v[0])
            v[0] = [cell / s[0] for cell in v[0]]
    #: [SILENT] for i = 1 … L
    #: [not SILENT] for i = 2 … L
    for i in range(1, len(x)):
        #: for each emitting state l
        for l in emitting:
            #: ptr(l,i) = argmax_k v(k,i-1) * a(k,l) @cell
            #: v(l,i) = e(l,x_i) * max_k v(k,i-1) * a(k,l) @cell
            if LOGS:
                ways = [v[i - 1][k] + log(a[k][l]) for k in states]  # @cell
                ptr[i][l] = ways.index(max(ways))  # @cell
                v[i][l] = log(e[l][x[i]]) + max(ways)  # @cell
            else:
                ways = [v[i - 1][k] * a[k][l] for k in states]  # @cell
                ptr[i][l] = ways.index(max(ways))  # @cell
                v[i][l] = e[l][x[i]] * max(ways)  # @cell
        if SCALED:
            #: divide the column by its sum, s(i)
            s[i] = sum(v[i])
            v[i] = [cell / s[i] for cell in v[i]]
        if SILENT:
            #: for each silent state l, in order
            #:     ptr(l,i) = argmax_k v(k,i) * a(k,l) @silent
            #:     v(l,i) = max_k v(k,i) * a(k,l) @silent
            fill_silent(i)
    if END or SILENT:
        if LOGS:
            ways = [v[-1][k] + log(end[k]) for k in states]  # @result
        else:
            ways = [v[-1][k] * end[k] for k in states]  # @result
    else:
        ways = v[-1]  # @result
    if SCALED:
        best = max(ways) * math.prod(s.values())  # @result
    else:
        best = max(ways)  # @result
    #: [END] best = max_k v(k,L) * a(k,End) scales @result
    #: [not END] best = max_k v(k,L) scales @result
    #: k = the state of that maximum @last
    k = ways.index(max(ways))  # @last
    if SILENT:
        path: list[int] = []
        i = len(x) - 1
        #: i = L
        #: until k is Begin
        while k != 0:
            #: put k before the path so far
            path.insert(0, k)
            #: k = ptr(k,i) , a column back if k emits @trace
            k, i = ptr[i][k], i - (k in emitting)  # @trace
    else:
        path = [k]
        #: for i = L … 2
        for i in range(len(x) - 1, 0, -1):
            #: path(i) = k
            #: k = ptr(k,i) @trace
            k = ptr[i][k]  # @trace
            path.insert(0, k)
        #: path(1) = k
    #: return the path @done
    return v, best, path  # @done


# == forward
#: Forward @ready
def forward(x: list[int]) -> tuple[Table, float]:  # @ready
    f = zeros(x)
    if SILENT:

        def fill_silent(i: int) -> None:
            for l in sweep:
                if LOGS:
                    ways = [f[i][k] + log(a[k][l]) for k in states]  # @silent
                    f[i][l] = log_sum(ways)  # @silent
                else:
                    ways = [f[i][k] * a[k][l] for k in states]  # @silent
                    f[i][l] = sum(ways)  # @silent

        #: f(Begin,0) = one @begin
        if LOGS:
            f[0][0] = log(1)  # Begin @begin
        else:
            f[0][0] = 1  # Begin @begin
        #: fill the silent states of column 0, as below
        fill_silent(0)
    else:
        #: for each state l
        for l in states:
            #: f(l,1) = a(Begin,l) * e(l,x_1) @first
            if LOGS:
                f[0][l] = log(start[l]) + log(e[l][x[0]])  # @first
            else:
                f[0][l] = start[l] * e[l][x[0]]  # @first
        if SCALED:
            #: divide the column by its sum, s(1)
            s[0] = sum(f[0])
            f[0] = [cell / s[0] for cell in f[0]]
    #: [SILENT] for i = 1 … L
    #: [not SILENT] for i = 2 … L
    for i in range(1, len(x)):
        #: for each emitting state l
        for l in emitting:
            #: f(l,i) = e(l,x_i) * sum_k f(k,i-1) * a(k,l) @cell
            if LOGS:
                ways = [f[i - 1][k] + log(a[k][l]) for k in states]  # @cell
                f[i][l] = log(e[l][x[i]]) + log_sum(ways)  # @cell
            else:
                ways = [f[i - 1][k] * a[k][l] for k in states]  # @cell
                f[i][l] = e[l][x[i]] * sum(ways)  # @cell
        if SCALED:
            #: divide the column by its sum, s(i)
            s[i] = sum(f[i])
            f[i] = [cell / s[i] for cell in f[i]]
        if SILENT:
            #: for each silent state l, in order
            #:     f(l,i) = sum_k f(k,i) * a(k,l) @silent
            fill_silent(i)
    if END or SILENT:
        if LOGS:
            ways = [f[-1][k] + log(end[k]) for k in states]  # @result
        else:
            ways = [f[-1][k] * end[k] for k in states]  # @result
    else:
        ways = f[-1]  # @result
    if LOGS:
        total = log_sum(ways)  # @result
    elif SCALED:
        total = sum(ways)  # P(x), without the scales @result
    else:
        total = sum(ways)  # @result
    #: [END] total = sum_k f(k,L) * a(k,End) scales @result
    #: [not END] total = sum_k f(k,L) scales @result
    return f, total  # @done


# == backward
#: Backward @ready
def backward(x: list[int]) -> tuple[Table, float]:  # @ready
    b = zeros(x)
    last = len(x) - 1
    if SILENT:
        #: for i = L … 0
        for i in range(last, -1, -1):
            # Only Begin and the silent states are in column 0.
            #: for each state k, the silent ones first and in reverse
            for k in sweep[::-1] + (emitting if i > 0 else [0]):
                #: [END] onward = a(k,End) if i = L, and else @last
                #: [not END] onward = one if i = L and k emits, and else @last
                #:     sum_emitting a(k,l) * e(l,x_i+1) * b(l,i+1) scale(i+1) @cell
                #: b(k,i) = onward plus sum_silent a(k,l) * b(l,i) @last @cell
                if LOGS:
                    if i == last:
                        ways = [log(end[k])]  # @last
                    else:
                        c = x[i + 1]
                        ways = [log(a[k][l]) + log(e[l][c]) + b[i + 1][l] for l in emitting]  # @cell
                    ways += [log(a[k][l]) + b[i][l] for l in silent]  # @last @cell
                    b[i][k] = log_sum(ways)  # @last @cell
                else:
                    if i == last:
                        ways = [end[k]]  # @last
                    else:
                        c = x[i + 1]
                        ways = [a[k][l] * e[l][c] * b[i + 1][l] for l in emitting]  # @cell
                        if SCALED:
                            ways = [way / s[i + 1] for way in ways]  # @cell
                    ways += [a[k][l] * b[i][l] for l in silent]  # @last @cell
                    b[i][k] = sum(ways)  # @last @cell
        #: total = b(Begin,0) scales @result
        total = b[0][0]  # @result
    else:
        #: for each state k
        for k in states:
            if END:
                #: b(k,L) = a(k,End) @last
                if LOGS:
                    b[last][k] = log(end[k])  # @last
                else:
                    b[last][k] = end[k]  # @last
            else:
                #: b(k,L) = one @last
                if LOGS:
                    b[last][k] = log(1)  # @last
                else:
                    b[last][k] = 1  # @last
        #: for i = L-1 … 1
        for i in range(last - 1, -1, -1):
            c = x[i + 1]
            #: for each state k
            for k in states:
                #: b(k,i) = sum_l a(k,l) * e(l,x_i+1) * b(l,i+1) scale(i+1) @cell
                if LOGS:
                    ways = [log(a[k][l]) + log(e[l][c]) + b[i + 1][l] for l in states]  # @cell
                    b[i][k] = log_sum(ways)  # @cell
                else:
                    ways = [a[k][l] * e[l][c] * b[i + 1][l] for l in states]  # @cell
                    if SCALED:
                        ways = [way / s[i + 1] for way in ways]  # @cell
                    b[i][k] = sum(ways)  # @cell
        #: total = sum_l a(Begin,l) * e(l,x_1) * b(l,1) scale(1) scales @result
        if LOGS:
            ways = [log(start[l]) + log(e[l][x[0]]) + b[0][l] for l in states]  # @result
            total = log_sum(ways)  # @result
        else:
            ways = [start[l] * e[l][x[0]] * b[0][l] for l in states]  # @result
            if SCALED:
                ways = [way / s[0] for way in ways]  # @result
            total = sum(ways)  # @result
    #: forward finds the same total @done
    return b, total  # @done


# == posterior
#: Posterior @ready
def posterior(x: list[int]) -> Table:  # @ready
    #: run forward and backward
    f, total = forward(x)
    b, _ = backward(x)
    gamma = zeros(x)
    #: for each position i
    for i in range(len(x)):
        #: for each state k
        for k in states:
            #: gamma(k,i) = f(k,i) * b(k,i) over_total @cell
            if LOGS:
                gamma[i][k] = f[i][k] + b[i][k] - total  # @cell
            else:
                gamma[i][k] = f[i][k] * b[i][k] / total  # @cell
    #: at each position, choose the most probable state @done
    return gamma  # @done


# == update
#: One round of Baum-Welch @ready
def update(xs: list[list[int]]) -> None:  # @ready
    # The E-step counts.
    #: set all counts to 0
    if not SILENT:
        Start = [0.0 for k in states]
    A = [[0.0 for l in states] for k in states]
    E = [[0.0 for c in symbols] for k in states]
    if END:
        End = [0.0 for k in states]
    #: for each sequence, run forward and backward
    for x in xs:
        f, total = forward(x)
        b, _ = backward(x)
        if SILENT:
            columns = range(1, len(x))
        else:
            columns = range(len(x))
        #: for each position i and emitting state k
        for i in columns:
            for k in emitting:
                #: gamma(k,i) = f(k,i) * b(k,i) over_total @emission @start
                if LOGS:
                    gamma = exp(f[i][k] + b[i][k] - total)  # @emission @start
                else:
                    gamma = f[i][k] * b[i][k] / total  # @emission @start
                #: [not NUMBERS] add gamma(k,i) to E(k,x_i) @emission
                #: [NUMBERS] keep it as the weight of x_i in k @emission
                E[k][x[i]] += gamma  # @emission
                if not SILENT:
                    #: if i = 1, add it to A(Begin,k) too @start
                    if i == 0:
                        Start[k] += gamma  # @start
        #: for each position i, state k and emitting state l
        for i in range(len(x) - 1):
            c = x[i + 1]
            for k in states:
                for l in emitting:
                    #: xi(k,l,i) = f(k,i) * a(k,l) * e(l,x_i+1) * b(l,i+1) scale(i+1) over_total @step
                    if LOGS:
                        way = log(a[k][l]) + log(e[l][c]) + b[i + 1][l]  # @step
                        xi = exp(f[i][k] + way - total)  # @step
                    elif SCALED:
                        way = a[k][l] * e[l][c] * b[i + 1][l] / s[i + 1]  # @step
                        xi = f[i][k] * way / total  # @step
                    else:
                        way = a[k][l] * e[l][c] * b[i + 1][l]  # @step
                        xi = f[i][k] * way / total  # @step
                    #: add xi(k,l,i) to A(k,l) @step
                    A[k][l] += xi  # @step
        if SILENT:
            #: for each column i, state k and silent state l
            for i in range(len(x)):
                for k in states:
                    for l in silent:
                        #: add f(k,i) * a(k,l) * b(l,i) over_total to A(k,l) @silent
                        if LOGS:
                            xi = exp(f[i][k] + log(a[k][l]) + b[i][l] - total)  # @silent
                        else:
                            xi = f[i][k] * a[k][l] * b[i][l] / total  # @silent
                        A[k][l] += xi  # @silent
        if END:
            #: for each state k
            for k in states:
                #: add f(k,L) * a(k,End) over_total to A(k,End) @end
                if LOGS:
                    End[k] += exp(f[-1][k] + log(end[k]) - total)  # @end
                else:
                    End[k] += f[-1][k] * end[k] / total  # @end
    # The M-step divides. A row without counts stays as it is.
    #: for each state k, and for Begin
    for k in states:
        if END:
            leaving = sum(A[k]) + End[k]  # @new_step @new_end
        else:
            leaving = sum(A[k])  # @new_step
        if leaving > 0:
            #: a(k,l) = A(k,l) / sum_m A(k,m) @new_step @new_end @new_start
            a[k] = [count / leaving for count in A[k]]  # @new_step
            if END:
                end[k] = End[k] / leaving  # @new_end
        if NUMBERS:
            #: for each track, over the positions that were observed
            for t, family in enumerate(families):
                seen = [(E[k][i], v) for i, row in enumerate(rows) if (v := row[t]) is not None]
                weight = sum(g for g, v in seen)  # @new_mean @new_sd
                if weight > 0:
                    #: mean(k) = sum_i gamma(k,i) * x_i / sum_i gamma(k,i) @new_mean
                    mean[k][t] = sum(g * v for g, v in seen) / weight  # @new_mean
                    if family == "normal":
                        #: variance(k) = sum_i gamma(k,i) * square(x_i,k) / sum_i gamma(k,i) @new_sd
                        squares = sum(g * (v - mean[k][t]) ** 2 for g, v in seen)  # @new_sd
                        sd[k][t] = math.sqrt(squares / weight)  # @new_sd
        else:
            if GAPS:
                E[k][-1] = 0  # The last column is ?, which counts for no symbol.
            if sum(E[k]) > 0:
                #: e(k,c) = E(k,c) / sum_d E(k,d) @new_emission
                e[k] = [count / sum(E[k]) for count in E[k]]  # @new_emission
        if not SILENT:
            start[k] = Start[k] / sum(Start)  # @new_start


# == run viterbi
v, best, path = viterbi(x)
show(v)
print("Best path and sequence:", text(best))
if LOGS:
    if best > log(0):
        print("Best path:", *[names[k] for k in path])
else:
    if best > 0:
        print("Best path:", *[names[k] for k in path])

# == run forward
f, total = forward(x)
show(f)

# == run backward
if SCALED:
    forward(x)  # for its scales
b, total = backward(x)
show(b)

# == print total
if SCALED:
    total *= math.prod(s.values())
print("Sequence:", text(total))

# == run posterior
show(posterior(x))

# == run update
update(xs)
if END:
    print("Transitions", *names, "End", sep="\t")
else:
    print("Transitions", *names, sep="\t")
if not SILENT:
    print("Begin", *[f"{p:.{digits}g}" for p in start], sep="\t")
for k in states:
    if END:
        print(names[k], *[f"{p:.{digits}g}" for p in a[k] + [end[k]]], sep="\t")
    else:
        print(names[k], *[f"{p:.{digits}g}" for p in a[k]], sep="\t")
if NUMBERS:
    for title, values in [("Means", mean), ("Standard deviations of the normal tracks", sd)]:
        shown = [t for t, family in enumerate(families) if values is mean or family == "normal"]
        print(title)
        for k in emitting:
            print(names[k], *[f"{values[k][t]:.{digits}g}" for t in shown], sep="\t")
else:
    if GAPS:
        symbols.pop()
    print("Emissions", *symbols, sep="\t")
    for k in emitting:
        print(names[k], *[f"{p:.{digits}g}" for p in e[k][: len(symbols)]], sep="\t")
