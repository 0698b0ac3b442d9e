"""The `auto` product against the python-flint wheel, and through it against tuned FLINT."""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import flint
from common import (
    Report,
    best_cpu_time,
    duration,
    expect,
    figure,
    geometric_mean,
    kernels,
    program,
    run,
    table,
)
from threads import two_threads

MERSENNE = 2**61 - 1
NAMES = {
    MERSENNE: "(2^61 − 1)",
    2**64 - 59: "(2^64 − 59)",
    2**255 - 19: "(2^255 − 19)",
    2**32: "2^32",
}


@dataclass(frozen=True)
class Shape:
    """The arguments of `bench-products`: a kind, a modulus or bits or power, and lengths."""

    kind: str
    size: int
    lengths: tuple[int, ...] = ()

    @property
    def ring(self) -> str:
        is_integers = self.kind == "integers"
        return f"Z, {self.size} bits" if is_integers else f"Z/{NAMES.get(self.size, self.size)}"

    def __str__(self) -> str:
        if self.kind == "dense-multi":
            return f"f·(f + 1), f = (1 + x + y + z + t)^{self.size}"
        if self.kind == "sparse-multi":
            return f"Monagan and Pearce's sparse product, power {self.size}"
        lengths = " by ".join(f"{length:,}" for length in dict.fromkeys(self.lengths))
        return f"{self.ring}, {lengths} terms" + (", squared" if self.kind == "square" else "")


def residues(modulus: int, length: int) -> Shape:
    return Shape("residues", modulus, (length, length))


def integers(bits: int, length: int) -> Shape:
    return Shape("integers", bits, (length, length))


# How many times faster than the wheel FLINT 3.7 is with its AVX2 FFT, on an AMD EPYC.
TUNED_FLINT = {
    residues(99991, 257): 1.8,
    residues(99991, 16385): 8.2,
    residues(99991, 2**20 + 1): 4.0,
    residues(MERSENNE, 257): 1.7,
    residues(MERSENNE, 16385): 5.6,
    residues(MERSENNE, 2**20 + 1): 8.9,
    integers(64, 1024): 4.5,
    integers(256, 16384): 1.9,
    integers(4096, 4096): 1.6,
}
BETWEEN = (16384, 17000, 20000, 24577, 30000)
OTHERS = [
    *(residues(m, 16385) for m in (2, 251, 998244353, 2**32, 2**64 - 59, 2**255 - 19)),
    *(residues(m, n) for m in (99991, MERSENNE) for n in (2049, 131073)),
    integers(16, 16384),
    Shape("residues", 99991, (1000, 200000)),
    Shape("square", 99991, (16385,)),
]
SHORT_RINGS = [
    *(Shape("residues", m) for m in (2, 251, 99991, 998244353, MERSENNE, 2**64 - 59)),
    *(Shape("integers", bits) for bits in (4, 20, 40, 64, 256)),
]
SHORT_LENGTHS = (8, 16, 32, 50, 100, 200)
SEVERAL_VARIABLES = [Shape("dense-multi", 20), Shape("sparse-multi", 12)]
THREADED = [residues(99991, 2**20), residues(MERSENNE, 2**20), integers(4096, 4096)]
ROUNDS = 3


def wheel_product(shape: Shape) -> Callable[[], object]:
    """The same kind of product in python-flint."""
    factors: list[Any]
    if shape.kind == "dense-multi":
        f = (1 + sum(flint.fmpz_mpoly_ctx.get(("x", 4), "lex").gens())) ** shape.size
        factors = [f, f + 1]
    elif shape.kind == "sparse-multi":
        x, y, z, t, u = flint.fmpz_mpoly_ctx.get(("x", 5), "lex").gens()
        f = 1 + x + y + 2 * z**2 + 3 * t**3 + 5 * u**5
        g = 1 + u + t + 2 * z**2 + 3 * y**3 + 5 * x**5
        factors = [f**shape.size, g**shape.size]
    else:
        factors = [wheel_polynomial(shape, length) for length in shape.lengths]
    return lambda: factors[0] * factors[-1]


def wheel_polynomial(shape: Shape, length: int) -> Any:
    if shape.kind == "integers":
        signs = random.choices((-1, 1), k=length)
        return flint.fmpz_poly([sign * random.getrandbits(shape.size) for sign in signs])
    bits = shape.size.bit_length() + 16
    coefficients = [random.getrandbits(bits) % shape.size for _ in range(length)]
    if shape.size < 2**64:
        return flint.nmod_poly(coefficients, shape.size)
    return flint.fmpz_mod_poly_ctx(shape.size)(coefficients)


def ours(shape: Shape, clock: str = "cpu", threads: int = 1) -> float:
    command = [program("bench-products"), clock, shape.kind, shape.size, *shape.lengths]
    return float(run(command, threads).stdout)


@cache
def times(shape: Shape) -> tuple[float, float]:
    """Our seconds and the wheel's. They take turns, so that both meet the same machine."""
    work = wheel_product(shape)
    our_best, wheel_best = math.inf, math.inf
    for _ in range(ROUNDS):
        wheel_best = min(wheel_best, best_cpu_time(work, seconds=0.1))
        our_best = min(our_best, ours(shape))
    return our_best, wheel_best


def speed_up(shape: Shape) -> float:
    our_seconds, wheel_seconds = times(shape)
    return wheel_seconds / our_seconds


def against_wheel(shapes: Sequence[Shape]) -> str:
    for shape in shapes:
        expect(f"{shape}: as fast as the wheel", speed_up(shape) >= 1)
    rows = ([shape, *map(duration, times(shape)), speed_up(shape)] for shape in shapes)
    return table(["product", "polycert", "wheel", "speed-up"], rows)


def against_tuned(needed: dict[Shape, float]) -> str:
    def row(shape: Shape) -> list[object]:
        ratio = speed_up(shape) / needed[shape]
        expect(f"{shape}: faster than tuned FLINT", ratio > 1)
        figures = [speed_up(shape), f"{needed[shape]}", ratio]
        return [shape, *map(duration, times(shape)), *figures]

    header = ["product", "polycert", "wheel", "speed-up", "tuned FLINT's", "ratio"]
    return table(header, map(row, needed))


def short_products() -> str:
    def cell(ring: Shape, length: int) -> float:
        shape = Shape(ring.kind, ring.size, (length, length))
        expect(f"{shape}: as fast as the wheel", speed_up(shape) >= 1)
        return speed_up(shape)

    rows = ([ring.ring, *(cell(ring, n) for n in SHORT_LENGTHS)] for ring in SHORT_RINGS)
    return table(["ring", *(f"{length} terms" for length in SHORT_LENGTHS)], rows)


def cold_calls() -> str:
    def row(shape: Shape) -> list[object]:
        cold = min(ours(shape, "cold") for _ in range(3))
        return [shape, duration(cold), cold / times(shape)[0], times(shape)[1] / cold]

    header = [
        "product",
        "first call",
        "over a later call",
        "speed-up over a later call of the wheel",
    ]
    return table(header, map(row, TUNED_FLINT))


def main() -> None:
    random.seed(1)
    report = Report("products", "Products against FLINT")
    report.add(
        "polycert's figure is `polycert_mul::product` or `multi_product`, from sparse polynomials "
        f"to a sparse polynomial. The peer is the python-flint {flint.__version__} wheel. Both get "
        "random dense factors and one thread, and their times include freeing the result. Each is "
        "the least CPU time of several runs. A coefficient of so many bits also has a random sign.",
        f"The `{kernels()}` kernels ran. "
        "These are library calls in a warm process, which [tunes its allocator](../multiplication.md"
        "#memory) as the command does. [The whole command](command.md) takes longer.",
        "## Against tuned FLINT",
        "FLINT 3.7 built with its AVX2 FFT is much faster than the wheel. It is not run here: its "
        "speed-up over the wheel was measured once, on another AMD EPYC, and the ratio is ours over "
        "that.",
        against_tuned(TUNED_FLINT),
    )
    bars = [(str(shape), speed_up(shape) / needed) for shape, needed in TUNED_FLINT.items()]
    mean = geometric_mean(ratio for _, ratio in bars)
    wanted = 2.4 if kernels() == "avx512" else 1.25
    expect(f"a geometric mean of {wanted} over tuned FLINT", mean >= wanted)
    report.add(f"The geometric mean of the ratios is {figure(mean)}.")
    report.plot("Speed relative to tuned FLINT", bars)
    between = {
        residues(modulus, length): TUNED_FLINT[residues(modulus, 16385)]
        for modulus in (99991, MERSENNE)
        for length in BETWEEN
    }
    report.add(
        "## Between two powers of two",
        "Each row is compared with tuned FLINT's speed-up at 16,385 terms.",
        against_tuned(between),
    )
    report.add("## Short products", "Each figure is the speed-up over the wheel.", short_products())
    report.add("## Other moduli and shapes", against_wheel(OTHERS))
    report.add(
        "## Several variables",
        "Over Z, against `fmpz_mpoly`. The sparse product is (1 + x + y + 2z² + 3t³ + 5u⁵)^12 by "
        "(1 + u + t + 2z² + 3y³ + 5x⁵)^12.",
        against_wheel(SEVERAL_VARIABLES),
    )
    report.add(
        "## The first call of a process",
        "Wall time, best of three processes. It includes the tables and the first touch of each page.",
        cold_calls(),
    )
    jobs = ((str(shape), shape) for shape in THREADED)
    two_threads(report, jobs, lambda shape, threads: ours(shape, "wall", threads))
    report.save()


if __name__ == "__main__":
    main()
