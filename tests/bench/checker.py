"""The checker beside the product that it checks, and on whole recursion trees."""

import random
import tempfile
from pathlib import Path

import flint
from command import MODULUS, compute_seconds, product
from common import Report, Run, best_cpu_time, duration, expect, program, run, table


def certify(arguments: list[object], path: Path) -> None:
    run(
        [
            "sh",
            "-c",
            'exec "$@" > /dev/null 2>&1',
            "sh",
            program("polycert"),
            *arguments,
            "-o",
            path,
        ]
    )


def check(path: Path, runs: int) -> tuple[Run, float]:
    """The quickest run, and its peak in MB. A child starts as large as its parent, so GNU time,
    which is small, measures the memory."""
    peak = path.with_suffix(".kB")
    timed = ["/usr/bin/time", "-f", "%M", "-o", peak, program("polycert-check"), path]
    command = ["sh", "-c", 'exec "$@" > /dev/null', "sh", *timed]
    best = min((run(command) for _ in range(runs)), key=lambda done: done.cpu_seconds)
    return best, int(peak.read_text()) / 1000


def wheel_product(terms: int) -> float:
    draw = random.Random(terms).randrange
    f, g = (flint.nmod_poly([draw(MODULUS) for _ in range(terms)], MODULUS) for _ in "fg")
    return best_cpu_time(lambda: f * g, runs=3)


def results(report: Report, folder: Path) -> None:
    rows = []
    for terms, runs, most, most_megabytes in ((16385, 10, 30, 100.0), (2**20, 3, 5, float("inf"))):
        certify([*product(folder, terms), "--depth", "0"], folder / "c.json")
        (ours, megabytes), peer = check(folder / "c.json", runs), wheel_product(terms)
        ratio = ours.cpu_seconds / peer
        expect(f"{terms:,} terms: a ratio of at most {most}", ratio <= most)
        expect(f"{terms:,} terms: under {most_megabytes} MB", megabytes < most_megabytes)
        rows.append([f"{terms:,}", duration(ours.cpu_seconds), duration(peer), ratio, megabytes])
    report.add(
        "## A product at depth 0",
        f"Dense operands over Z/{MODULUS}, beside their product in the python-flint wheel.",
        table(["terms", "check", "wheel's product", "ratio", "MB"], rows),
    )


def trees(report: Report, folder: Path) -> None:
    rows = []
    for terms in (1025, 4097, 8193):
        path = folder / "tree.json"
        certify([*product(folder, terms), "--algorithm", "karatsuba", "--depth", "full"], path)
        (ours, megabytes), size = check(path, 2), path.stat().st_size / 1e6
        times = [duration(ours.cpu_seconds), duration(ours.cpu_seconds / size)]
        expect(f"{terms:,} terms: memory under 5 times the file", megabytes < 5 * size)
        rows.append([f"{terms:,}", size, *times, megabytes / size])
    report.add(
        "## A whole recursion tree",
        "The certificate of the sparse Karatsuba at threshold 18, with `--depth full`.",
        table(["terms", "file, MB", "check", "for each MB", "memory over file"], rows),
    )


def harmonic(report: Report, folder: Path) -> None:
    arguments: list[object] = ["eval", "sum(1/k, k, 1, 16000)"]
    path = folder / "harmonic.json"
    certify(arguments, path)
    computing = min(compute_seconds(arguments) for _ in range(5))
    checking, size = check(path, 5)[0].cpu_seconds, path.stat().st_size
    row = [size / 1000, duration(computing), duration(checking), checking / computing]
    expect(
        "harmonic sum: under 1 MB, and a ratio under 10", size < 1e6 and checking < 10 * computing
    )
    report.add(
        "## The harmonic sum to 16,000",
        "The default certificate of `eval`. The ratio is the time to check over the time to compute.",
        table(["file, kB", "compute", "check", "ratio"], [row]),
    )


def main() -> None:
    report = Report("checker", "The checker")
    report.add("Times are the best CPU time of the whole `polycert-check` process.")
    with tempfile.TemporaryDirectory() as name:
        for part in (results, trees, harmonic):
            part(report, Path(name))
    report.save()


if __name__ == "__main__":
    main()
