"""Goals with hypotheses in Agda, and the macro beside the standard library's ring solver."""

import ast
import os
import re
import subprocess
import tempfile
from pathlib import Path

from agda import AGDA
from claims import expect_against_tactic, exported_goals, identities, verify
from common import Report, program, run, table

STANDARD_LIBRARY = os.environ["POLYCERT_AGDA_STDLIB"]
PEER_SECONDS = 25
EXPORTED = ["poncelet1", "poncelet4", "colouring", "pappus", "simson", "feuerbach", "cyclic6"]

SOLVER = """
open import Agda.Builtin.Equality
open import Data.Integer.Base using (+_)
open import Data.Integer.Tactic.RingSolver using (ring)
open import Tactic.RingSolver.NonReflective ring using (solve; _⊜_)
open import Tactic.RingSolver.Core.Expression using (Κ; _⊕_; _⊗_; _⊛_; ⊝_)
"""

HEADER = f"""module Timed where
{SOLVER}
open import Data.Integer.Base using (ℤ; _+_; _*_; -_)
open import Polycert.Stdlib.Macro.Integer
"""


def exports(report: Report, folder: Path) -> None:
    verify("agda", folder, ["prove", "1/x*x = 1"])
    verify("agda", folder, ["prove", "x = x", "--field"])
    exported_goals(report, "agda", folder, EXPORTED, 8)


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


def parse(left: str, right: str) -> tuple[list[ast.expr], list[str]]:
    """Both sides of an equation, and its variables."""
    sides = [ast.parse(side.replace("^", "**"), mode="eval").body for side in (left, right)]
    nodes = (node for side in sides for node in ast.walk(side))
    return sides, sorted({node.id for node in nodes if isinstance(node, ast.Name)})


def by_solver(sides: list[ast.expr], names: list[str]) -> str:
    equation = " ⊜ ".join(map(for_solver, sides))
    return f"solve {len(names)} (λ {' '.join(names)} → {equation}) refl"


def in_integers(node: ast.expr) -> str:
    """The standard library's ℤ has no powers."""
    match node:
        case ast.Constant(int(value)):
            return f"(+ {value})"
        case ast.Name(name):
            return name.replace("_", "")
        case ast.UnaryOp(ast.USub(), operand):
            return f"(- {in_integers(operand)})"
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))):
            return f"({' * '.join([in_integers(base)] * exponent)})"
        case ast.BinOp(left, ast.Sub(), right):
            return f"({in_integers(left)} + (- {in_integers(right)}))"
        case ast.BinOp(left, ast.Add() | ast.Mult() as operator, right):
            symbol = "+" if isinstance(operator, ast.Add) else "*"
            return f"({in_integers(left)} {symbol} {in_integers(right)})"
    raise ValueError(ast.unparse(node))


def statement(sides: list[ast.expr], names: list[str]) -> str:
    variables = " ".join(in_integers(ast.Name(name)) for name in names)
    return f"({variables} : ℤ) → {' ≡ '.join(map(in_integers, sides))}"


def seconds_by_name(folder: Path, body: str, limit: int) -> dict[str, float]:
    """Agda's own profile of each definition; empty if it passes so much CPU time or its heap."""
    (folder / "Timed.agda").write_text(HEADER + body, encoding="utf-8")
    limited = ["sh", "-c", f'ulimit -t {limit}; exec "$@"', "sh"]
    flags = ["-i", ".", "-i", STANDARD_LIBRARY, "-v", "profile.definitions:10"]
    try:
        done = run([*limited, AGDA, *flags, "Timed.agda"], cwd=folder, env={"LC_ALL": "C.UTF-8"})
    except subprocess.CalledProcessError as error:
        if error.returncode < 0 or error.returncode == 251:
            return {}
        raise RuntimeError(error.output) from error
    lines = re.findall(r"^(?:Timed\.)?(\S+) +([\d,]+)ms", done.stdout, re.MULTILINE)
    return {name: int(time.replace(",", "")) / 1000 for name, time in lines}


def macro(report: Report, folder: Path) -> None:
    run([program("polycert"), "library", folder, "--to", "agda"])
    seconds_by_name(folder, "", 40 * PEER_SECONDS)
    cases = [("(x + y)²", "(x+y)^2", "x^2+2*x*y+y^2")]
    cases += [(name, left, right) for name, ring, left, right in identities() if ring == "Z"]
    body, large = "", []
    for at, (name, left, right) in enumerate(cases):
        equation = parse(left, right)
        goal = statement(*equation)
        body += f"read{at} : Set\nread{at} = {goal}\nours{at} : {goal}\nours{at} = polycert\n"
        theirs = f"theirs{at} = {by_solver(*equation)}\n"
        if name.startswith("f·"):
            large.append(theirs)
        else:
            body += theirs
    times = seconds_by_name(folder, body, 40 * PEER_SECONDS)
    loading = times["Miscellaneous"]
    # The others only grow, so the first that is stopped settles them.
    for theirs in large:
        alone = seconds_by_name(folder, theirs, int(loading) + PEER_SECONDS)
        times = alone | times
        if not alone:
            break
    rows = []
    for at, (name, _, _) in enumerate(cases):
        # The profile leaves out whatever is too quick to measure.
        read, ours = times.get(f"read{at}", 0.0), times.get(f"ours{at}", 0.0)
        solver = times.get(f"theirs{at}", PEER_SECONDS if name.startswith("f·") else 0.0)
        is_stopped = f"theirs{at}" not in times and name.startswith("f·")
        ours = max(ours - read, 0.0)
        expect_against_tactic(name, ours, solver)
        shown = f"stopped at {PEER_SECONDS} s or 3.5 GB" if is_stopped else f"{solver:.2f} s"
        rows.append([name, f"{ours:.2f} s", shown])
    report.add(
        "## The macro",
        "Both sides prove the same equations in ℤ. Ours is what a user writes: the statement, and "
        "`polycert`. The peer is `solve` of the standard library's `Tactic.RingSolver.NonReflective`, "
        "given the equation already reflected and no statement to match. That is less than a user's "
        "call must do. The library's own macro `solve-∀` is not timed, since in version 1.7.1 it "
        "fails on a negation in ℤ.",
        "They share one file, but the peer has each goal about f in a file "
        "of its own, so that it can be stopped; once it is, it gets no larger one. f is "
        "(1+x+y+z+t)ⁿ. Times are from Agda's profile of each definition. Ours is net of the time "
        "to read the statement.",
        table(["identity", "`polycert`", "ring solver"], rows),
    )


def main() -> None:
    report = Report("agda_goals", "Agda: goals and the macro")
    report.add(f"{run([AGDA, '--version']).stdout.splitlines()[0]}.")
    for part in (exports, macro):
        with tempfile.TemporaryDirectory() as name:
            part(report, Path(name))
    report.save()


if __name__ == "__main__":
    main()
