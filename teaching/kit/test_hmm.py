"""Tests the functions of hmm.py. Run `python3 test_hmm.py`, with `--json` for an autograder.

Name functions to test only those, as in `python3 test_hmm.py viterbi`.
"""

import argparse
import contextlib
import copy
import importlib
import json
import math
import sys
import traceback
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Matrix = list[list[float]]

LETTERS = {"viterbi": "v", "forward": "f", "backward": "b", "posterior": "gamma", "update": ""}
NEEDS = {"posterior": ["forward", "backward"], "update": ["forward", "backward"]}
# Below this log, floating point starts to lose digits.
UNDERFLOW = -700.0
UNKNOWN = "none of the usual mistakes gives your number."


@dataclass
class Failure(Exception):
    message: str
    cell: str = ""
    causes: list[str] = field(default_factory=list)
    link: str = ""


def number(value: Any) -> float:
    """A number of cases.json, which has null for the log of 0."""
    return -math.inf if value is None else float(value)


def close(got: float, right: float, is_log: bool) -> bool:
    if is_log:
        return math.isclose(got, right, rel_tol=1e-9, abs_tol=1e-6)
    return math.isclose(got, right, rel_tol=1e-6, abs_tol=1e-12)


def matrix(value: Any, name: str, like: Matrix, layout: str) -> Matrix:
    """A result as lists of floats, if it has the shape of `like`."""
    wanted = f"{len(like)} by {len(like[0])}: {layout}"
    try:
        rows = [[float(cell) for cell in row] for row in value]
    except (TypeError, ValueError):
        found = "None" if value is None else f"of type {type(value).__name__}"
        raise Failure(
            f"{name} is {found}, and no table of numbers. It should be {wanted}."
        ) from None
    widths = sorted({len(row) for row in rows}) or [0]
    if len(rows) != len(like) or widths != [len(like[0])]:
        found = f"{len(rows)} by {' or '.join(map(str, widths))}"
        raise Failure(f"{name} is {found}. It should be {wanted}.")
    return rows


def parts(value: Any, names: list[str]) -> list[Any]:
    if not isinstance(value, (tuple, list)) or len(value) != len(names):
        raise Failure(f"It should return {len(names)} things: ({', '.join(names)}).")
    return list(value)


def symptom(row: list[float], yours: float, is_log: bool) -> str:
    """What can be said of a wrong number that no known mistake gives."""
    if not any(row):
        return "Its whole row is 0, as if it was never filled. Where does your loop start and stop?"
    if math.isnan(yours):
        return "That comes from 0 / 0, or from taking minus infinity from itself."
    if is_log:
        return (
            "The log of a probability is never above 0. Did you multiply logs?" if yours > 0 else ""
        )
    if not 0 <= yours <= 1:
        return "A probability lies between 0 and 1. Did you take a log for a probability?"
    return "" if close(sum(row), 1, False) else f"Its row sums to {sum(row):.7g}, and not to 1."


def compare(case: Json, got: Matrix, right: Matrix, slips: list[Json], name: str) -> Any:
    """The first wrong cell in the order of filling, with its two numbers and its known causes."""
    is_log = name in ("v", "f", "b")

    def causes_of(i: int, k: int) -> set[str]:
        here = [slip for slip in slips if (slip["row"], slip["column"]) == (i, k)]
        return {slip["cause"] for slip in here if close(got[i][k], number(slip["value"]), is_log)}

    for i in reversed(range(len(right))) if name == "b" else range(len(right)):
        row = [number(cell) for cell in right[i]]
        wrong = [k for k, ours in enumerate(row) if not close(got[i][k], ours, is_log)]
        if not wrong:
            continue
        yours, ours = got[i][wrong[0]], row[wrong[0]]
        # One cell can agree with a mistake by chance, so a cause has to explain the whole row.
        causes = sorted(set.intersection(*(causes_of(i, k) for k in wrong)))
        is_lost = ours < UNDERFLOW or not math.isfinite(yours) or yours == 0
        if case["underflows"] and is_lost and not causes:
            causes = [case["underflow"]]
        digits = 12 if f"{yours:.7g}" == f"{ours:.7g}" else 7
        message = f"You have {yours:.{digits}g}, and it should be {ours:.{digits}g}."
        hint = "" if causes else symptom(got[i], yours, is_log)
        return i, wrong[0], f"{message} {hint}".strip(), causes
    return None


def check_table(name: str, case: Json, value: Any) -> None:
    expected, letter = case["expected"][name], LETTERS[name]
    layout = "a row for each position, and a column for each state"
    table = matrix(value, "The table", expected["table"], layout)
    if wrong := compare(case, table, expected["table"], expected["slips"], letter):
        i, k, message, causes = wrong
        view = "probability" if name == "posterior" else "ln"
        place = f"numbers={view}&cell={case['states'][k]},{i + 1}&yours={table[i][k]:.7g}"
        raise Failure(message, f"{letter}[{i}][{k}]", causes, f"tables/{name}?{place}")


def check_path(case: Json, value: Any) -> None:
    """Any path passes that is as probable as the best."""
    expected, model, x = case["expected"]["viterbi"], case["model"], case["xs"][0]
    v = [[number(cell) for cell in row] for row in expected["table"]]
    try:
        path = [range(len(v[0])).index(state) for state in value]
    except (TypeError, ValueError):
        raise Failure(f"The path should be a list of states, from 0 to {len(v[0]) - 1}.") from None
    if len(path) != len(x):
        raise Failure(f"The path has {len(path)} states. It should have one for each of {len(x)}.")
    rest = 0.0
    for i in reversed(range(len(x))):
        if not close(v[i][path[i]] + rest, max(v[-1]), is_log=True):
            causes = [slip["cause"] for slip in expected["paths"] if slip["path"] == path]
            message = (
                f"Your table is right. From the end, your path first strays in state {path[i]}."
            )
            later = min(i + 1, len(x) - 1)
            place = f"numbers=ln&step=end&cell={case['states'][path[later]]},{later + 1}"
            place += f"&yours={case['states'][path[i]]},{i + 1}"
            raise Failure(message, f"path[{i}]", causes, f"tables/viterbi?{place}")
        step = model["a"][path[i - 1]][path[i]] * model["e"][path[i]][x[i]]
        rest += math.log(step) if step > 0 else -math.inf


def check_update(case: Json, value: Any) -> None:
    expected, states = case["expected"]["update"], case["states"]
    start, a, e = parts(value, ["start", "a", "e"])
    for name, got, layout in [
        ("a", a, "a row for the state that is left, and a column for the one that is reached"),
        ("e", e, "a row for each state, and a column for each symbol"),
        ("start", [start], "one list, with a number for each state"),
    ]:
        right = expected["model"][name]
        table = matrix(got, f"The new {name}", right, layout)
        slips = [slip for slip in expected["slips"] if slip["matrix"] == name]
        if wrong := compare(case, table, right, slips, f"new {name}"):
            k, column, message, causes = wrong
            cell = f"start[{column}]" if name == "start" else f"{name}[{k}][{column}]"
            row = "Begin" if name == "start" else states[k]
            to = (
                f"emits%20{case['symbols'][column]}"
                if name == "e"
                else f"%E2%86%92%20{states[column]}"
            )
            place = f"cell={row}%20{to}&yours={table[k][column]:.7g}"
            raise Failure(message, cell, causes, f"train?{place}")


def describe(error: BaseException) -> str:
    """An error with the line of hmm.py that raised it."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if Path(frame.filename).name == "hmm.py"]
    return f"{type(error).__name__}: {error}" + (f" (hmm.py, line {lines[-1]})" if lines else "")


def try_case(function: Any, name: str, case: Json) -> None:
    model, xs = copy.deepcopy((case["model"], case["xs"]))
    try:
        value = function(
            model["start"][0], model["a"], model["e"], xs if name == "update" else xs[0]
        )
    except NotImplementedError:
        raise
    except (Exception, SystemExit) as error:
        is_lost = case["underflows"] and isinstance(error, (ArithmeticError, ValueError))
        causes = [case["underflow"]] if is_lost else []
        call = f"{name}(start, a, e, {'xs' if name == 'update' else 'x'})"
        raise Failure(f"{call} raised {describe(error)}.", causes=causes) from None
    if name == "update":
        check_update(case, value)
    elif name == "viterbi":
        table, path = parts(value, ["table", "path"])
        check_table(name, case, table)
        if "paths" in case["expected"][name]:
            check_path(case, path)
    else:
        check_table(name, case, value)


def diagnose(kit: Json, failures: list[tuple[Json, Failure]]) -> Json:
    """The first failure that shows a cause which most of them share, or else the very first.

    A cause that under half of the failures bear out is a coincidence.
    """
    votes = Counter(cause for _, failure in failures for cause in set(failure.causes))
    shared = {cause for cause, count in votes.items() if count > len(failures) / 2}
    case, first = next((pair for pair in failures if shared & set(pair[1].causes)), failures[0])
    most = max((votes[cause] for cause in first.causes), default=0)
    causes = sorted({cause for cause in first.causes if votes[cause] == most >= len(failures) / 2})
    advice = " Or: ".join(kit["advice"][cause] for cause in causes)
    if first.cell:
        reason = advice[0].lower() + advice[1:] if advice else UNKNOWN
        message = f"{first.cell}: {reason}\n{first.message}"
    else:
        message = f"{first.message}\n{advice}".strip()
    link = first.link.replace("?", f"?{case['query']}&", 1)
    return {
        "case": case["name"],
        "cell": first.cell or None,
        "causes": causes,
        "message": f"{message}\nThe case is {case['name']}. {case['about']}",
        "link": f"{kit['site']}#/{link}" if link else None,
    }


def run(kit: Json, function: Any, name: str) -> Json:
    cases = [case for case in kit["cases"] if name in case["expected"]]
    result: Json = {"name": name, "status": "not written", "passed": 0, "cases": len(cases)}
    if function is None:
        return result
    failures = []
    for case in cases:
        try:
            try_case(function, name, case)
        except NotImplementedError:
            return result
        except Failure as failure:
            failures.append((case, failure))
    result.update(status="failed" if failures else "passed", passed=len(cases) - len(failures))
    return {**result, **diagnose(kit, failures)} if failures else result


def report(results: list[Json]) -> None:
    failed = [result["name"] for result in results if result["status"] == "failed"]
    for result in results:
        name, status = result["name"], result["status"]
        if status == "not written":
            print(f"{name}: not written yet")
            continue
        print(f"{name}: {result['passed']} of {result['cases']} cases pass")
        if status == "failed":
            lines = result["message"].splitlines()
            if before := [other for other in NEEDS.get(name, []) if other in failed]:
                lines.append(f"Mend {' and '.join(before)} first: this may only follow from there.")
            if result.get("link"):
                lines += ["See it worked out in Trellis:", result["link"]]
            print(*(f"  {line}" for line in lines), sep="\n")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("functions", nargs="*", help=", ".join(LETTERS))
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    options = parser.parse_args()
    if unknown := set(options.functions) - set(LETTERS):
        parser.error(f"there is no {min(unknown)}. The functions are {', '.join(LETTERS)}.")
    kit = json.loads(Path(__file__).with_name("cases.json").read_text(encoding="utf-8"))
    names, error, module = options.functions or list(LETTERS), None, None
    # What the functions print must not get into the JSON.
    with contextlib.redirect_stdout(sys.stderr if options.json else sys.stdout):
        try:
            module = importlib.import_module("hmm")
        except (Exception, SystemExit) as raised:
            error = f"hmm.py cannot be loaded. {describe(raised)}"
        results = [run(kit, getattr(module, name, None), name) for name in names]
    passed = all(result["status"] == "passed" for result in results)
    if options.json:
        print(json.dumps({"passed": passed, "error": error, "functions": results}))
    elif error:
        print(error)
    else:
        report(results)
    return 0 if passed else 1


if __name__ == "__main__":
    # A Windows console lacks some of the signs in the advice.
    sys.stdout.reconfigure(errors="replace")  # type: ignore[union-attr]
    sys.exit(main())
