"""The harmonic sum by each arithmetic, and GCDs of integers, beside python-flint."""

import json
import random
import tempfile
from collections.abc import Callable
from typing import Any

import flint
from common import Report, best_cpu_time, duration, expect, figure, program, run, table

TERMS = 16_000
RANDOM = random.Random(1)


def ours(job: str, **fields: object) -> tuple[float, Any]:
    """The CPU time and the result of a job of the driver."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump({"job": job, **fields}, file)
        file.flush()
        answer = run([program("bench-fraction"), file.name]).json()
    return answer["seconds"], answer["result"]


def peer(work: Callable[[], object]) -> float:
    return best_cpu_time(work, seconds=0.5)


def terms(p: Any) -> list[Any]:
    """A polynomial as the driver reads and writes it, lowest term first."""
    return [[exponent, f"{int(c):x}"] for exponent, c in enumerate(p.coeffs()) if c != 0]


def harmonic_sum() -> Any:
    total = flint.fmpq(0)
    for k in range(1, TERMS + 1):
        total += flint.fmpq(1, k)
    return total


def harmonic(report: Report) -> None:
    expected, wheel = harmonic_sum(), peer(harmonic_sum)
    times = {}
    for arithmetic in ("henrici", "naive", "reduce"):
        times[arithmetic], parts = ours(arithmetic, terms=TERMS)
        assert flint.fmpq(*(int(part, 16) for part in parts)) == expected
    henrici = times["henrici"]
    rows = [(f"`{name}`", duration(t), t / wheel, t / henrici) for name, t in times.items()]
    report.add(
        f"## The harmonic sum to {TERMS:,}",
        "One term is added at a time. The peer is the same loop in Python on `fmpq`, which takes "
        f"{duration(wheel)}. The naive sum is left unreduced.",
        table(["arithmetic", "time", "over the peer's", "over `henrici`'s"], rows),
        "For `reduce` over `henrici`, Meshveliani (2020) reports 500 in Agda. That ratio depends on "
        "the speed of a large GCD, which here is Lehmer's.",
    )
    expect("`henrici`: at most 1.5 times the peer's time", henrici <= 1.5 * wheel)


def dense(degree: int, bits: int = 64) -> list[int]:
    return [RANDOM.getrandbits(bits) - (1 << bits - 1) for _ in range(degree + 1)]


def gcds(report: Report) -> None:
    def row(bits: int) -> list[object]:
        a, b, c = (RANDOM.getrandbits(bits // 2) for _ in range(3))
        f, g = flint.fmpz(a * c), flint.fmpz(b * c)
        seconds, gcd = ours("integers", f=f"{a * c:x}", g=f"{b * c:x}")
        assert int(gcd, 16) == f.gcd(g)
        wheel = peer(lambda: f.gcd(g))
        return [f"{bits:,}", duration(seconds), duration(wheel), seconds / wheel]

    report.add(
        "## GCDs of integers",
        "The operands are products of two random factors of half their size, one of them common. "
        "Polynomials have [a page of their own](gcds.md).",
        table(["bits", "ours", "python-flint", "ours over theirs"], map(row, (10_000, 1_000_000))),
    )


def witness(report: Report) -> None:
    f, g = (flint.fmpz_poly(dense(500)) for _ in range(2))
    seconds, parts = ours("witness", f=terms(f), g=terms(g))
    u, v, r = (flint.fmpz_poly([int(digits, 16) for _, digits in part]) for part in parts)
    assert u * f + v * g == r and r.degree() == 0
    wheel = peer(lambda: flint.fmpq_poly(f).xgcd(flint.fmpq_poly(g)))
    report.add(
        "## The witness over Z[x]",
        "Finding u·f + v·g = r for f and g of degree 500 with 64-bit coefficients takes "
        f"{duration(seconds)}, which is {figure(seconds / wheel)} times the peer's "
        f"`fmpq_poly.xgcd`. The integer r has {r.height_bits():,} bits.",
    )


def main() -> None:
    report = Report("fraction", "Fractions and integers")
    report.add(
        f"Times are CPU times on one thread, the best in half a second of runs. The peer is the "
        f"python-flint {flint.__version__} wheel, and every result is checked with it."
    )
    harmonic(report)
    gcds(report)
    witness(report)
    report.save()


if __name__ == "__main__":
    main()
