"""The time to a theorem that Lean accepts, beside the schoolbook product and `grind`."""

import itertools
import math
import os
import random
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from agda import MODULUS, coefficients, identities, product
from common import Report, Run, duration, figure, program, run, table, verdict

LEAN = os.environ["POLYCERT_LEAN"]
PEER_SECONDS = 75

HEADER = """module
set_option Elab.async false
set_option maxHeartbeats 0
set_option maxRecDepth 100000
@[expose] public section
universe u
"""

SCHOOLBOOK = """
def add : List Nat → List Nat → List Nat
  | [], q => q
  | p, [] => p
  | a :: p, b :: q => (a + b) :: add p q
def mul : List Nat → List Nat → List Nat
  | [], _ => []
  | a :: p, q => add (q.map (a * ·)) (0 :: mul p q)
""".replace("def", "noncomputable def")


def peer(folder: Path, body: str, seconds: int) -> Run | str:
    """Lean on one file, or else why it did not finish."""
    (folder / "Peer.lean").write_text(HEADER + body, encoding="utf-8")
    limited = ["sh", "-c", f'ulimit -t {seconds}; exec "$@"', "sh"]
    try:
        return run([*limited, LEAN, "Peer.lean"], cwd=folder)
    except subprocess.CalledProcessError as error:
        if error.returncode < 0 or error.returncode > 128:
            return "stopped"
        if re.search("`grind` failed|call stack|memory", error.output):
            return "gives up"
        raise RuntimeError(error.output) from error


def verify(folder: Path, job: Sequence[object], *flags: str) -> Run:
    """`polycert verify` on the export of a job, which is left in `out`."""
    polycert = program("polycert")
    shutil.rmtree(folder / "out", ignore_errors=True)
    run([polycert, *job, "-o", "c.json"], cwd=folder)
    run([polycert, "export", "c.json", "--to", "lean", "-o", "out", *flags], cwd=folder)
    return run([polycert, "verify", "out", "--with", "lean"], cwd=folder)


def schoolbook(folder: Path) -> Run:
    f, g = coefficients(256), coefficients(256)
    h = [0] * (len(f) + len(g) - 1)
    for (i, a), (j, b) in itertools.product(enumerate(f), enumerate(g)):
        h[i + j] += a * b
    body = SCHOOLBOOK
    for name, values in zip("fgh", (f, g, h), strict=True):
        body += f"noncomputable def {name} : List Nat := {values}\n"
    body += "theorem claim : mul f g = h := by decide +kernel\n"
    result = peer(folder, body, 10 * PEER_SECONDS)
    assert isinstance(result, Run), result
    return result


def products(report: Report, folder: Path) -> None:
    base = schoolbook(folder)
    tree = ("--algorithm", "karatsuba", "--depth", "full")
    rows: list[list[object]] = [
        ["schoolbook, 256 terms", duration(base.cpu_seconds), 1.0, base.peak_megabytes, "", ""]
    ]
    bars = []

    def measure(label: str, ours: Run, limit: int | None) -> None:
        ratio = ours.cpu_seconds / base.cpu_seconds
        target = (f"{limit}×, " if limit else "") + "4 GB"
        is_met = ratio <= (limit or math.inf) and ours.peak_megabytes <= 4096
        cells = [duration(ours.cpu_seconds), ratio, ours.peak_megabytes, target, verdict(is_met)]
        rows.append([label, *cells])
        bars.append((label.replace("`", ""), 1 / ratio))

    for terms, limit in ((4097, 1), (16385, 1), (65537, None)):
        measure(f"{terms:,} terms", verify(folder, product(folder, terms, "--depth", "0")), limit)
    by_steps = verify(folder, product(folder, 1025, *tree), "--steps")
    measure("1,025 terms, `--steps` on the whole tree", by_steps, 5)
    measure("harmonic sum to 16,000", verify(folder, ["eval", "sum(1/k, k, 1, 16000)"]), None)
    report.add(
        "## Products",
        f"Dense random operands over Z/{MODULUS}. The peer is the schoolbook product on lists of "
        "naturals, proved by `decide +kernel`. Times include start-up.",
        table(["claim", "time", "ratio to schoolbook", "peak MB", "target", ""], rows),
    )
    report.plot("Schoolbook time for 256 terms over ours", bars)


def grind(folder: Path) -> Run | str:
    """`grind` on the statement of the last export."""
    text = (folder / "out" / "Claim.lean").read_text(encoding="utf-8")
    statement = text.split("\ntheorem Claim.claim ")[1].split(" :=\n")[0]
    claim = f"theorem claim {statement} := by\n  grind (ringSteps := 1000000000)\n"
    return peer(folder, claim, PEER_SECONDS)


def against_grind(report: Report, folder: Path) -> None:
    start = min(verify(folder, ["prove", "x = x"]).cpu_seconds for _ in range(2))
    rows = []
    for name, ring, left, right in identities():
        job = ["prove", f"{left} = {right}", "--ring", ring]
        ours = max(verify(folder, job).cpu_seconds - start, 0.0)
        done = grind(folder)
        if done == "gives up":
            rows.append([name, f"{ours:.1f} s", done, "accepted", "met"])
            continue
        theirs = max((done.cpu_seconds if isinstance(done, Run) else PEER_SECONDS) - start, 0.0)
        is_met = ours <= theirs / 10 if theirs > 10 else ours <= theirs + 1
        shown = f"stopped at {theirs:.0f} s" if done == "stopped" else f"{theirs:.1f} s"
        target = "10× faster" if theirs > 10 else "at most 1 s slower"
        outcome = verdict(is_met) if is_met or done != "stopped" else "undecided"
        rows.append([name, f"{ours:.1f} s", shown, target, outcome])
    report.add(
        "## Identities",
        "`grind` gets the same statement, with its limit on ring steps lifted. f is (1+x+y+z+t)ⁿ. "
        f"Times are of one run, net of start-up, which is the time for `x = x`: {figure(start)} s. "
        "Start-up varies by about a second between runs.",
        table(["identity", "polycert", "`grind`", "target", ""], rows),
    )


def main() -> None:
    random.seed(1)
    report = Report("lean", "Lean: the time to an accepted theorem")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The WebAssembly build has no `--version`.
        version = peer(folder, "#version\n", PEER_SECONDS)
        assert isinstance(version, Run), version
        report.add(
            f"{' '.join(version.stdout.split())}. A time is the CPU time of `polycert verify` and "
            "of all its Lean processes, with the support library compiled."
        )
        verify(folder, ["eval", "1/2"])
        products(report, folder)
        against_grind(report, folder)
    report.save()


if __name__ == "__main__":
    main()
