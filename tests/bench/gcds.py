"""GCDs, divisions and sums of rational functions by the command, beside python-flint."""

import json
import math
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import flint
from common import Report, best_cpu_time, duration, expect, kernels, program, table

PRIMES = {"99991": 99991, "2^61 − 1": 2**61 - 1, "2^64 − 59": 2**64 - 59}
ROUNDS = 5

Terms = dict[tuple[int, ...], int]


@dataclass(frozen=True)
class Job:
    """A command with its operands, the peer's work, and the first values that both must give."""

    label: str
    command: str
    ring: str
    operands: Sequence[str]
    peer: Callable[[], Sequence[Any]]
    target: float


def terms(p: Any) -> Terms:
    pairs = p.terms() if hasattr(p, "monoms") else (((e,), c) for e, c in enumerate(p.coeffs()))
    return {tuple(map(int, monomial)): int(c) for monomial, c in pairs if c != 0}


def text(p: Any) -> str:
    def term(monomial: tuple[int, ...], coefficient: int) -> str:
        return f"{coefficient:+}" + "".join(f"*x{v}^{e}" for v, e in enumerate(monomial) if e)

    return "0" + "".join(term(*pair) for pair in terms(p).items())


def read(printed: str, variables: int) -> Terms:
    """A printed polynomial in x0, x1 and so on."""
    found = {}
    for sign, term in re.findall(r"(-?) ?([^-+ ]+)", printed.strip("()")):
        monomial, coefficient = [0] * variables, -1 if sign else 1
        for factor in term.split("*"):
            if factor[0] == "x":
                variable, _, exponent = factor[1:].partition("^")
                monomial[int(variable)] = int(exponent or 1)
            else:
                coefficient *= int(factor)
        found[tuple(monomial)] = coefficient
    return found


def measure(job: Job) -> tuple[str, float, float]:
    """The label, our seconds and the peer's. They take turns, so that both meet the same machine."""
    ours = theirs = math.inf
    with tempfile.TemporaryDirectory() as folder:
        command = [str(program("polycert")), job.command, "--ring", job.ring, "--stats"]
        for number, operand in enumerate(job.operands):
            path = Path(folder, f"{number}.txt")
            path.write_text(operand)
            command.append(f"@{path}")
        for _ in range(ROUNDS):
            done = subprocess.run(
                command, capture_output=True, text=True, check=True, env={"RAYON_NUM_THREADS": "1"}
            )
            ours = min(ours, json.loads(done.stderr.splitlines()[-1])["compute_seconds"])
            theirs = min(theirs, best_cpu_time(job.peer, seconds=0.05))
            if ours + theirs > 1:
                break
    for printed, value in zip(re.split("[/\n]", done.stdout), job.peer(), strict=False):
        expected = terms(value)
        assert read(printed, len(next(iter(expected)))) == expected, job.label
    expect(f"{job.label}: {job.target} times the peer's time", ours <= job.target * theirs)
    return job.label, ours, theirs


def gcd(label: str, ring: str, factor: Callable[[], Any], target: float) -> Job:
    a, b, common = factor(), factor(), factor()
    f, g = a * common, b * common
    return Job(label, "gcd", ring, [text(f), text(g)], lambda: [f.gcd(g)], target)


def residues(prime: int, degree: int) -> Any:
    return flint.nmod_poly([random.randrange(1, prime) for _ in range(degree + 1)], prime)


def integer(bits: int) -> int:
    return random.choice((-1, 1)) * random.randrange(1, 2**bits)


def word_gcds() -> Iterator[Job]:
    def job(name: str, degree: int) -> Job:
        prime, label = PRIMES[name], f"GF({name}), degree {degree:,}"
        return gcd(label, f"GF({prime})", lambda: residues(prime, degree // 2), 0.7)

    return (job(name, degree) for name in PRIMES for degree in (1_000, 3_000, 10_000, 100_000))


def word_divisions() -> Iterator[Job]:
    def job(name: str) -> Job:
        f, g = (residues(PRIMES[name], degree) for degree in (24_000, 12_000))
        ring = f"GF({PRIMES[name]})"
        return Job(f"GF({name})", "divide", ring, [text(f), text(g)], lambda: divmod(f, g), 0.5)

    return map(job, PRIMES)


def integer_gcds() -> Iterator[Job]:
    def job(degree: int, bits: int) -> Job:
        def factor() -> Any:
            return flint.fmpz_poly([integer(bits) for _ in range(degree // 2 + 1)])

        return gcd(f"degree {degree:,}, factors of {bits} bits", "Z", factor, 1)

    return (job(degree, bits) for degree in (1_000, 3_000) for bits in (8, 28, 64, 256))


def curve_fraction() -> tuple[Any, Any]:
    """The unreduced x of (P + Q) + R, on the cubic y^2 = x^3 + ax^2 + bx + c through all three."""
    x1, y1, x2, y2, x3, y3 = flint.fmpz_mpoly_ctx.get(("x", 6), "lex").gens()
    a = (y1**2 - x1**3) * (x2 - x3) + (y2**2 - x2**3) * (x3 - x1) + (y3**2 - x3**3) * (x1 - x2)
    a_below = (x1 - x2) * (x1 - x3) * (x2 - x3)
    rise, step = y2 - y1, x2 - x1
    below = step**2 * a_below
    x = rise**2 * a_below - a * step**2 - (x1 + x2) * below
    y = rise * (x1 * below - x) - y1 * below * step
    rise, step = y3 * below * step - y, (x3 * below - x) * step
    return rise**2 * below - (a * below / a_below + x + x3 * below) * step**2, step**2 * below


def sparse_gcds() -> Iterator[Job]:
    def job(variables: int, count: int, degree: int, bits: int = 0, prime: int = 0) -> Job:
        names = ("x", variables)
        context: Any = (
            flint.nmod_mpoly_ctx.get(names, modulus=prime)
            if prime
            else flint.fmpz_mpoly_ctx.get(names, "lex")
        )

        def factor() -> Any:
            monomials = (random.choices(range(degree + 1), k=variables) for _ in range(count))
            return context.from_dict(
                {
                    tuple(m): random.randrange(1, prime) if prime else integer(bits)
                    for m in monomials
                }
            )

        ring = f"GF({prime})" if prime else "Z"
        label = f"{ring}, {variables} variables to degree {degree}, {count} terms"
        return gcd(label + (f" of {bits} bits" if bits else ""), ring, factor, 1)

    for shape in ((5, 40, 5), (5, 120, 5), (8, 100, 5), (10, 40, 3), (10, 120, 3), (6, 60, 20)):
        yield from (job(*shape, bits=bits) for bits in (7, 64))
    yield from (job(8, 100, 5, prime=prime) for prime in (2, 17, 99991))
    f, g = curve_fraction()
    label = f"Z, a sum of three points on an elliptic curve, {len(f):,} and {len(g):,} terms in all"
    yield Job(label, "gcd", "Z", [text(f), text(g)], lambda: [f.gcd(g)], 1)


def henrici_sum(denominators: Iterable[Any]) -> tuple[Any, Any]:
    """The sum of their inverses, by the steps that polycert takes."""
    first, *others = denominators
    numerator, denominator = first**0, first
    for other in others:
        common = denominator.gcd(other)
        if common.is_one():
            numerator, denominator = numerator * other + denominator, denominator * other
            continue
        left, right = denominator / common, other / common
        numerator = numerator * right + left
        cancelled = numerator.gcd(common)
        if not cancelled.is_one():
            numerator, common = numerator / cancelled, common / cancelled
        denominator = left * (right * common)
    return numerator, denominator


def rational_sums() -> Iterator[Job]:
    def job(denominator: str, count: int) -> Job:
        names = dict(zip("xyzwuv", flint.fmpz_mpoly_ctx.get(("x", 6), "lex").gens(), strict=True))
        code = compile(denominator.replace("^", "**"), denominator, "eval")
        renamed = re.sub("[xyzwuv]", lambda name: str(names[name[0]]), denominator)
        total = f"sum(1/({renamed}), k, 1, {count})"

        def peer() -> tuple[Any, Any]:
            return henrici_sum(eval(code, names, {"k": k}) for k in range(1, count + 1))

        return Job(f"`1/({denominator})`, {count} terms", "eval", "Q", [total], peer, 1)

    yield job("x + k*y + k^2", 80)
    yield job("x + k*y + z^2 + k", 30)
    yield job("x + k*y + k^2*z + w*u + v + k", 12)
    yield job("(x^3 + k*y^2*z + w + k)^4", 8)
    yield job("(x + k*y + z)*(x + (k + 2)*y + z)*(x*y + k*z + 1)", 15)


SECTIONS = {
    "words": ("GCDs modulo a word", word_gcds),
    "divisions": ("Division of degree 24,000 by degree 12,000", word_divisions),
    "integers": ("GCDs in Z[x]", integer_gcds),
    "sparse": ("GCDs in several variables, by the size of each factor", sparse_gcds),
    "sums": ("Sums of rational functions over Q, for k from 1", rational_sums),
}


def main() -> None:
    report = Report("gcds", "GCDs, divisions and rational functions")
    report.add(
        "Our time is the `compute_seconds` of the command on one thread: a first call in a fresh "
        f"process, with the `{kernels()}` kernels. For a GCD it includes both cofactors. The peer is "
        f"a warm call of the python-flint {flint.__version__} wheel, without cofactors. Each is the "
        f"best of up to {ROUNDS} rounds, and the two must give the same result.",
        "The operands of a GCD are products of two random factors, one of them common. For a sum, "
        "the peer is Henrici's loop in Python on `fmpz_mpoly`.",
    )
    for name in sys.argv[1:] or SECTIONS:
        random.seed(1)
        title, jobs = SECTIONS[name]
        rows = [(label, duration(a), duration(b), a / b) for label, a, b in map(measure, jobs())]
        header = ["operands", "polycert", "python-flint", "ours over theirs"]
        report.add(f"## {title}", table(header, rows))
    if not sys.argv[1:]:
        report.save()


if __name__ == "__main__":
    main()
