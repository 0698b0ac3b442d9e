"""The time to a theorem that Agda accepts, beside the schoolbook product and the ring solver."""

import ast
import itertools
import json
import math
import os
import random
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from common import CHECKOUT, Report, Run, duration, figure, program, run, table, verdict

MODULUS = 99991
PEER_SECONDS = 50
AGDA = os.environ["POLYCERT_AGDA"]
STANDARD_LIBRARY = os.environ["POLYCERT_AGDA_STDLIB"]

SCHOOLBOOK = """
open import Agda.Builtin.Equality
open import Agda.Builtin.List
open import Agda.Builtin.Nat
add : List Nat → List Nat → List Nat
add [] q = q
add p [] = p
add (a ∷ p) (b ∷ q) = a + b ∷ add p q
scale : Nat → List Nat → List Nat
scale k [] = []
scale k (b ∷ q) = k * b ∷ scale k q
mul : List Nat → List Nat → List Nat
mul [] q = []
mul (a ∷ p) q = add (scale a q) (0 ∷ mul p q)
"""

SOLVER = """
open import Agda.Builtin.Equality
open import Data.Integer.Base using (+_)
open import Data.Integer.Tactic.RingSolver using (ring)
open import Tactic.RingSolver.NonReflective ring using (solve; _⊜_)
open import Tactic.RingSolver.Core.Expression using (Κ; _⊕_; _⊗_; _⊛_; ⊝_)
"""


def peer(folder: Path, body: str, seconds: int) -> Run | None:
    """Agda on one module, or None if it passes so much CPU time or Agda's 3.5 GB heap."""
    (folder / "Peer.agdai").unlink(missing_ok=True)
    (folder / "Peer.agda").write_text("module Peer where\n" + body, encoding="utf-8")
    limited = ["sh", "-c", f'ulimit -t {seconds}; exec "$@"', "sh"]
    command = [*limited, AGDA, "-i", ".", "-i", STANDARD_LIBRARY, "Peer.agda"]
    try:
        return run(command, cwd=folder, env={"LC_ALL": "C.UTF-8"})
    except subprocess.CalledProcessError as error:
        if error.returncode < 0 or error.returncode == 251:
            return None
        raise RuntimeError(error.output) from error


def verify(folder: Path, job: Sequence[object], *flags: str) -> Run:
    """`polycert verify` on the certificate of a job."""
    run([program("polycert"), *job, "-o", "c.json"], cwd=folder)
    return run([program("polycert"), "verify", "c.json", "--with", "agda", *flags], cwd=folder)


def coefficients(terms: int) -> list[int]:
    return [random.randrange(1, MODULUS) for _ in range(terms)]


def schoolbook(folder: Path) -> Run:
    f, g = coefficients(1024), coefficients(1024)
    h = [0] * (len(f) + len(g) - 1)
    for (i, a), (j, b) in itertools.product(enumerate(f), enumerate(g)):
        h[i + j] += a * b
    body = SCHOOLBOOK
    for name, values in zip("fgh", (f, g, h), strict=True):
        body += f"{name} : List Nat\n{name} = {' ∷ '.join(map(str, values))} ∷ []\n"
    result = peer(folder, body + "claim : mul f g ≡ h\nclaim = refl\n", 10 * PEER_SECONDS)
    assert result is not None
    return result


def product(folder: Path, terms: int, *flags: str) -> list[object]:
    for name in "fg":
        text = " + ".join(f"{a}*x^{i}" for i, a in enumerate(coefficients(terms)))
        (folder / name).write_text(text)
    return ["mul", "@f", "@g", "--ring", f"Z/{MODULUS}", *flags]


def products(report: Report, folder: Path) -> None:
    base = schoolbook(folder)
    tree = ("--algorithm", "karatsuba", "--depth", "full")
    rows: list[list[object]] = [
        ["schoolbook, 1,024 terms", duration(base.cpu_seconds), 1.0, base.peak_megabytes, "", ""]
    ]
    bars = []
    for terms, steps, limit in ((4097, 0, 1), (16385, 0, 1), (65537, 0, None), (1025, 1, 5)):
        job = product(folder, terms, *(tree if steps else ("--depth", "0")))
        ours = verify(folder, job, *["--steps"] * steps)
        ratio = ours.cpu_seconds / base.cpu_seconds
        label = f"{terms:,} terms" + ", `--steps` on the whole tree" * steps
        target = (f"{limit}×, " if limit else "") + "4 GB"
        is_met = ratio <= (limit or math.inf) and ours.peak_megabytes <= 4096
        cells = [duration(ours.cpu_seconds), ratio, ours.peak_megabytes, target, verdict(is_met)]
        rows.append([label, *cells])
        bars.append((label.replace("`", ""), 1 / ratio))
    harmonic = verify(folder, ["eval", "sum(1/k, k, 1, 16000)"])
    cells = [harmonic.cpu_seconds / base.cpu_seconds, harmonic.peak_megabytes, "accepted", "met"]
    rows.append(["harmonic sum to 16,000", duration(harmonic.cpu_seconds), *cells])
    report.add(
        "## Products",
        f"Dense random operands over Z/{MODULUS}. The peer is the schoolbook product on lists of "
        "naturals, proved by `refl`. Times include start-up.",
        table(["claim", "time", "ratio to schoolbook", "peak MB", "target", ""], rows),
    )
    report.plot("Schoolbook time for 1,024 terms over ours", bars)


def for_solver(node: ast.expr) -> str:
    match node:
        case ast.Constant(int(value)):
            return f"(Κ (+ {value}))"
        case ast.Name(name):
            return name
        case ast.UnaryOp(ast.USub(), operand):
            return f"(⊝ {for_solver(operand)})"
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))):
            return f"({for_solver(base)} ⊛ {exponent})"
        case ast.BinOp(left, ast.Sub(), right):
            return f"({for_solver(left)} ⊕ (⊝ {for_solver(right)}))"
        case ast.BinOp(left, ast.Add() | ast.Mult() as operator, right):
            symbol = "⊕" if isinstance(operator, ast.Add) else "⊗"
            return f"({for_solver(left)} {symbol} {for_solver(right)})"
    raise ValueError(ast.unparse(node))


def solver(folder: Path, left: str, right: str) -> Run | None:
    sides = [ast.parse(side.replace("^", "**"), mode="eval").body for side in (left, right)]
    nodes = (node for side in sides for node in ast.walk(side))
    names = sorted({node.id for node in nodes if isinstance(node, ast.Name)})
    equation = " ⊜ ".join(map(for_solver, sides))
    claim = f"claim = solve {len(names)} (λ {' '.join(names)} → {equation}) refl\n"
    return peer(folder, SOLVER + claim, PEER_SECONDS)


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


def against_solver(report: Report, folder: Path) -> None:
    our_start = min(verify(folder, ["prove", "x = x"]).cpu_seconds for _ in range(3))
    trivial = solver(folder, "x", "x")
    assert trivial is not None
    their_start = trivial.cpu_seconds
    rows = []
    for name, ring, left, right in identities():
        job = ["prove", f"{left} = {right}", "--ring", ring]
        ours = max(min(verify(folder, job).cpu_seconds for _ in range(2)) - our_start, 0.0)
        if ring != "Z":
            rows.append([name, f"{ours:.1f} s", f"no solver for {ring}", "", ""])
            continue
        done = solver(folder, left, right)
        theirs = max((done.cpu_seconds if done else PEER_SECONDS) - their_start, 0.0)
        is_met = ours <= theirs / 10 if theirs > 10 else ours <= theirs + 1
        shown = f"{theirs:.1f} s" if done else f"stopped at {theirs:.0f} s or 3.5 GB"
        target = "10× faster" if theirs > 10 else "at most 1 s slower"
        outcome = verdict(is_met) if done or is_met else "undecided"
        rows.append([name, f"{ours:.1f} s", shown, target, outcome])
    report.add(
        "## Identities",
        "The peer is the standard library's `Tactic.RingSolver` at ℤ, given the equation already "
        "reflected. f is (1+x+y+z+t)ⁿ. Times are net of start-up, which is the time for `x = x`: "
        f"{figure(our_start)} s for polycert and {figure(their_start)} s for the solver.",
        table(["identity", "polycert", "ring solver", "target", ""], rows),
    )


def main() -> None:
    random.seed(1)
    report = Report("agda", "Agda: the time to an accepted theorem")
    report.add(
        f"{run([AGDA, '--version']).stdout.splitlines()[0]}. A time is the CPU time of "
        "`polycert verify` and of all its Agda processes, with the support library compiled."
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for job in (product(folder, 2), ["eval", "1/2"], ["prove", "1/2 + 1/2 = 1"]):
            verify(folder, job)
        products(report, folder)
        against_solver(report, folder)
    report.save()


if __name__ == "__main__":
    main()
