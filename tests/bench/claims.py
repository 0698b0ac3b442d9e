"""The claims on which both provers are timed, and the tables that they share."""

import itertools
import json
import math
import random
import shutil
from collections.abc import Sequence
from pathlib import Path

from common import CHECKOUT, Report, Run, duration, expect, figure, program, run, table
from goal_cases import goals

MODULUS = 99991

Point = tuple[str, str]


def export(prover: str, folder: Path, job: Sequence[object], *flags: str) -> None:
    """Leaves the export of a job in `out`."""
    polycert = program("polycert")
    shutil.rmtree(folder / "out", ignore_errors=True)
    run([polycert, *job, "-o", "c.json"], cwd=folder)
    run([polycert, "export", "c.json", "--to", prover, "-o", "out", *flags], cwd=folder)


def verify(prover: str, folder: Path, job: Sequence[object], *flags: str) -> Run:
    """`polycert verify` on the export of a job."""
    export(prover, folder, job, *flags)
    return run([program("polycert"), "verify", "out", "--with", prover], cwd=folder)


def coefficients(terms: int) -> list[int]:
    return [random.randrange(1, MODULUS) for _ in range(terms)]


def schoolbook_lists(terms: int) -> dict[str, list[int]]:
    """Two random factors and their product over Z."""
    f, g = coefficients(terms), coefficients(terms)
    h = [0] * (2 * terms - 1)
    for (i, a), (j, b) in itertools.product(enumerate(f), enumerate(g)):
        h[i + j] += a * b
    return {"f": f, "g": g, "h": h}


def product(folder: Path, terms: int, *flags: str) -> list[object]:
    for name in "fg":
        text = " + ".join(f"{a}*x^{i}" for i, a in enumerate(coefficients(terms)))
        (folder / name).write_text(text)
    return ["mul", "@f", "@g", "--ring", f"Z/{MODULUS}", *flags]


def associativity(coordinate: int) -> list[object]:
    """The job for one coordinate of (P + Q) + R = P + (Q + R) on a Weierstrass curve."""

    def add(p: Point, q: Point) -> Point:
        slope = f"(({q[1]} - {p[1]})/({q[0]} - {p[0]}))"
        x = f"({slope}^2 - {p[0]} - {q[0]})"
        return x, f"({slope}*({p[0]} - {x}) - {p[1]})"

    p, q, r = points = [(f"x{k}", f"y{k}") for k in (1, 2, 3)]
    goal = f"{add(add(p, q), r)[coordinate]} = {add(p, add(q, r))[coordinate]}"
    return ["prove", goal, *(f"--given={y}^2 = {x}^3 + a*{x} + b" for x, y in points)]


def large_claims(report: Report, prover: str, folder: Path, peer: Run, terms: int, by: str) -> None:
    """The table of large claims, beside the schoolbook product of so many terms."""
    label = f"schoolbook, {terms:,} terms"
    rows: list[list[object]] = [[label, duration(peer.cpu_seconds), 1.0, peer.peak_megabytes]]
    bars = []

    def measure(label: str, limit: int | None, job: Sequence[object], *flags: str) -> None:
        ours = verify(prover, folder, job, *flags)
        ratio = ours.cpu_seconds / peer.cpu_seconds
        expect(f"{label}: at most {limit} times schoolbook", ratio <= (limit or math.inf))
        expect(f"{label}: at most 4 GB", ours.peak_megabytes <= 4096)
        rows.append([label, duration(ours.cpu_seconds), ratio, ours.peak_megabytes])
        bars.append((label.replace("`", ""), 1 / ratio))

    for length, limit in ((4097, 1), (16385, 1), (65537, None)):
        measure(f"{length:,} terms", limit, product(folder, length, "--depth", "0"))
    tree = product(folder, 1025, "--algorithm", "karatsuba", "--depth", "full")
    measure("1,025 terms, `--steps` on the whole tree", 5, tree, "--steps")
    measure("harmonic sum to 16,000", None, ["eval", "sum(1/k, k, 1, 16000)"])
    report.add(
        "## Large claims",
        f"Products have dense random operands over Z/{MODULUS}. The peer is the schoolbook product "
        f"on lists of naturals, proved by `{by}`. Times include start-up.",
        table(["claim", "time", "ratio to schoolbook", "peak MB"], rows),
    )
    report.plot(f"Schoolbook time for {terms:,} terms over ours", bars)


def exported_goals(
    report: Report, prover: str, folder: Path, names: Sequence[str], headline: int
) -> None:
    """The table of these goals and of associativity. `poncelet1` may take so many start-ups."""
    start = min(verify(prover, folder, ["prove", "x = x"]).cpu_seconds for _ in range(2))
    jobs = {goal.name: goal.job() for goal in goals() if goal.name in names}
    jobs |= {f"associativity, {name}": associativity(at) for at, name in enumerate("xy")}
    rows = []
    for name, job in jobs.items():
        done = verify(prover, folder, job)
        ratio = done.cpu_seconds / start
        expect(f"{name} within {headline} start-ups", name != "poncelet1" or ratio <= headline)
        rows.append([name, duration(done.cpu_seconds), ratio, done.peak_megabytes])
    report.add(
        "## Exported goals",
        "A time is the CPU time of `polycert verify` with the support library compiled. It "
        f"includes start-up, which is the time for `x = x`: {figure(start)} s. The goals are those "
        "of [the search](goals.md). Associativity is one rational identity for each coordinate, "
        "given that three points lie on a Weierstrass curve.",
        table(["goal", "time", "ratio to start-up", "peak MB"], rows),
    )


def expect_against_tactic(name: str, ours: float, theirs: float) -> None:
    if theirs >= 10:
        expect(f"{name}: 10 times as fast as the peer", ours <= theirs / 10)
    else:
        expect(f"{name}: at most 0.3 s slower than the peer", ours <= theirs + 0.3)


def laplace(row: int, columns: list[int]) -> str:
    if len(columns) == 1:
        return f"a{row}{columns[0]}"
    minors = (laplace(row + 1, [other for other in columns if other != j]) for j in columns)
    terms = zip(itertools.cycle("+-"), columns, minors)
    return "".join(f"{sign}a{row}{j}*({minor})" for sign, j, minor in terms)[1:]


def leibniz(order: int) -> str:
    def term(columns: tuple[int, ...]) -> str:
        inversions = sum(a > b for a, b in itertools.combinations(columns, 2))
        return "+-"[inversions % 2] + "*".join(f"a{i}{j}" for i, j in enumerate(columns))

    return "".join(map(term, itertools.permutations(range(order))))[1:]


def identities() -> list[tuple[str, str, str, str]]:
    """Each identity's name, ring and sides."""
    lines = (CHECKOUT / "tests" / "cases" / "identities.jsonl").read_text().splitlines()
    cases = [
        (case["id"], case["ring"], case["lhs"], case["rhs"])
        for case in map(json.loads, lines)
        if case["holds"] and not case.get("may_refuse")
    ]
    cases.append(("5×5 determinant", "Z", laplace(0, list(range(5))), leibniz(5)))
    for n in (4, 8, 12):
        base = "(1+x+y+z+t)"
        left, right = f"{base}^{n}*({base}^{n}+1)", f"{base}^{2 * n}+{base}^{n}"
        cases.append((f"f·(f+1) = f² + f, n = {n}", "Z", left, right))
    return cases
