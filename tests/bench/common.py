"""What the benchmark parts share: timing, Markdown tables, a plot of ratios and the report file."""

import json
import math
import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parents[2]
REPORTS = CHECKOUT / "docs" / "benchmarks"


def program(name: str) -> Path:
    """A release binary: `polycert`, `polycert-check` or a driver such as `bench-products`."""
    default = CHECKOUT / "target" / "release" / "polycert"
    return Path(os.environ.get("POLYCERT_BINARY", default)).with_name(name)


def best_cpu_time(work: Callable[[], object], seconds: float = 0.2, runs: int = 1) -> float:
    """The least CPU time of `work`, over at least so many runs and so many seconds in all."""
    best, spent, done, batch = math.inf, 0.0, 0, 1
    while done < runs or spent < seconds:
        start = time.process_time()
        for _ in range(batch):
            work()
        elapsed = time.process_time() - start
        best, spent, done = min(best, elapsed / batch), spent + elapsed, done + 1
        # Reading the clock must not count, so quick calls go in batches.
        if elapsed < 0.0005:
            batch *= 2
    return best


@dataclass(frozen=True)
class Run:
    """A finished process. Its CPU time and peak memory include its children's."""

    stdout: str
    cpu_seconds: float
    wall_seconds: float
    peak_megabytes: float

    def json(self) -> Any:
        return json.loads(self.stdout)


def run(
    command: Sequence[object],
    threads: int | None = 1,
    env: Mapping[str, str] | None = None,
    cwd: Path | None = None,
) -> Run:
    """Runs a command, which must succeed, with so many rayon threads (`None` for all)."""
    words = [str(word) for word in command]
    settings = {**os.environ, "RAYON_NUM_THREADS": str(threads or 0), **(env or {})}
    start = time.perf_counter()
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, env=settings, cwd=cwd) as child:
        assert child.stdout is not None
        stdout = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise subprocess.CalledProcessError(child.returncode, words, stdout)
    wall = time.perf_counter() - start
    return Run(stdout, usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / 1024)


def geometric_mean(values: Iterable[float]) -> float:
    logs = [math.log(value) for value in values]
    return math.exp(sum(logs) / len(logs))


def figure(value: float) -> str:
    """Three significant digits, never with an exponent."""
    decimals = 2 - math.floor(math.log10(abs(value))) if value else 0
    return f"{round(value, decimals):,.{max(decimals, 0)}f}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds * 1e6)} µs"


def expect(target: str, is_met: bool) -> None:
    """Reports a missed target on the terminal. The pages hold figures and methods alone."""
    if not is_met:
        print(f"missed: {target}", file=sys.stderr, flush=True)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table. Floats are written by `figure`."""

    def line(cells: Sequence[object]) -> str:
        texts = (figure(cell) if isinstance(cell, float) else str(cell) for cell in cells)
        return "| " + " | ".join(text.replace("|", "\\|") for text in texts) + " |"

    return "\n".join([line(header), "|" + "---|" * len(header), *map(line, rows)])


def ratio_plot(title: str, bars: Sequence[tuple[str, float]]) -> str:
    """An SVG of ratios on a logarithmic axis. Bars start at 1; above 1 is good."""
    left, width, top, pitch = 20 + 7 * max(len(label) for label, _ in bars), 420, 40, 22
    low = math.floor(min(0.0, *(math.log2(ratio) for _, ratio in bars)))
    high = math.ceil(max(1.0, *(math.log2(ratio) for _, ratio in bars)))
    bottom = top + pitch * len(bars)

    def x(ratio: float) -> float:
        return round(left + width * (math.log2(ratio) - low) / (high - low), 1)

    def text(at: float, y: float, anchor: str, words: str) -> str:
        return f'<text x="{at}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = [f'<g font-weight="bold">{text(10, 20, "start", title)}</g>']
    for power in range(low, high + 1):
        at, colour = x(2.0**power), "#444" if power == 0 else "#ddd"
        parts.append(f'<path d="M{at} {top - 6}V{bottom}" stroke="{colour}"/>')
        parts.append(text(at, bottom + 16, "middle", f"{2.0**power:g}"))
    for row, (label, ratio) in enumerate(bars):
        y, (start, end) = top + pitch * row, sorted((x(1), x(ratio)))
        colour = "#2a6fb0" if ratio >= 1 else "#d1612a"
        parts.append(f'<path d="M{start} {y}H{end}v14H{start}z" fill="{colour}"/>')
        parts.append(text(left - 8, y + 11, "end", label))
        parts.append(text(end + 5, y + 11, "start", figure(ratio)))
    size = f'width="{left + width + 60}" height="{bottom + 28}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif"'
    background = '<rect width="100%" height="100%" fill="white"/>'
    return "\n".join([f'{head} font-size="12">', background, *parts, "</svg>\n"])


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return f"{next(names, platform.machine())}, {os.cpu_count()} cores"


def kernels() -> str:
    """The vector kernels that polycert chooses here."""
    return run([program("bench-products"), "kernels"]).stdout.strip()


class Report:
    """Prints a part's results as they come, and writes them to docs/benchmarks on `save`."""

    def __init__(self, part: str, title: str) -> None:
        self.part = part
        self.blocks: list[str] = []
        self.add(f"# {title}", f"Written by `tests/bench/run {part}` on {hardware()}.")

    def add(self, *blocks: str) -> None:
        """Appends headings, paragraphs or tables."""
        self.blocks += blocks
        print(*blocks, sep="\n\n", end="\n\n", flush=True)

    def plot(self, title: str, bars: Sequence[tuple[str, float]], name: str = "") -> None:
        """Appends a `ratio_plot`. A part with several plots gives each a name."""
        file = f"{name or self.part}.svg"
        REPORTS.mkdir(parents=True, exist_ok=True)
        (REPORTS / file).write_text(ratio_plot(title, bars), encoding="utf-8")
        self.blocks.append(f"![{title}]({file})")

    def save(self) -> None:
        REPORTS.mkdir(parents=True, exist_ok=True)
        (REPORTS / f"{self.part}.md").write_text("\n\n".join(self.blocks) + "\n", encoding="utf-8")
