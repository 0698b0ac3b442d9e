"""Goals in Lean: the time to an accepted export, and the tactic beside `grind`."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from claims import expect_against_tactic, export, exported_goals, identities, verify
from common import Report, program, run, table
from goal_cases import goals

# `grind` gets ten times our time, within these bounds.
LEAST_SECONDS, MOST_SECONDS = 10.0, 60.0
OWN_SECONDS = 180.0

OPTIONS = """set_option maxHeartbeats 0
set_option maxRecDepth 100000
set_option linter.unusedVariables false
universe u
"""

# Lean may die before it prints, so it leaves a file as soon as each declaration is done.
STAMP = """open Lean in
local elab "stamp%" name:str : term => do
  let value := ((← getEnv).find? (.mkSimple name.getString)).bind (·.value?)
  let outcome := if (value.getD (mkNatLit 0)).hasSorry then "failed" else "done"
  IO.FS.writeFile s!"stamps/{name.getString}" outcome
  return mkConst ``True.intro
"""

# Each tactic loads its code at its first call.
WARM_UP = """example (x y : Rat) (h : x = y) : x * y = y * y := by polycert [h] using [y]
example (x y : Rat) (h : x = y) : x * y = y * y := by grind
"""

SMALL = {
    "circle": ["c^4 - s^4 = c^2 - s^2", "--given=c^2 + s^2 = 1"],
    "two cases": ["x^2 = y^2 → x = y ∨ x = -y"],
    "power sums": [
        "u^4 + v^4 + w^4 = 9",
        *(f"--given=u^{n} + v^{n} + w^{n} = {2 * n + 1}" for n in (1, 2, 3)),
        "--ring=Q",
    ],
}


@dataclass(frozen=True)
class Timing:
    seconds: float
    # `done`, `failed`, `stopped` or `crashed`.
    outcome: str

    def __str__(self) -> str:
        words = {"failed": "fails after ", "stopped": "over ", "crashed": "Lean dies after "}
        return f"{words.get(self.outcome, '')}{self.seconds:.{2 * (self.outcome == 'done')}f} s"


def status(process: Path) -> list[str]:
    """The fields of /proc/PID/stat that follow the name."""
    try:
        return (process / "stat").read_text().rpartition(") ")[2].split()
    except OSError:
        return []


def cpu_seconds(process: Path) -> float:
    return sum(map(int, status(process)[11:13])) / os.sysconf("SC_CLK_TCK")


def in_one_process(
    folder: Path,
    module: str,
    header: str,
    commands: dict[str, str],
    limit: Callable[[str, dict[str, Timing]], float],
    times: dict[str, Timing],
) -> None:
    """Times the commands, each of which declares its name, until one passes its limit or kills Lean."""
    text = f"module\npublic import Polycert.Tactic\n{header}{OPTIONS}{STAMP}{WARM_UP}"
    for name, command in {"start": "", **commands}.items():
        text += f'{command}\nexample : True := stamp% "{name}"\n'
    (folder / f"{module}.lean").write_text(text, encoding="utf-8")
    shutil.rmtree(folder / "stamps", ignore_errors=True)
    (folder / "stamps").mkdir()
    output = ["-o", f"{module}.olean"] * (module == "Statements")
    with (folder / "log").open("w") as log:
        lean = subprocess.Popen(
            [program("lean-file"), *output, f"{module}.lean"],
            cwd=folder,
            env={**os.environ, "LEAN_PATH": str(folder)},
            stdout=log,
            start_new_session=True,
        )

    def wait(name: str, clock: Callable[[], float], start: float, seconds: float) -> Timing:
        stamp, spent = folder / "stamps" / name, 0.0
        while True:
            has_ended = lean.poll() is not None
            outcome = stamp.read_text() if stamp.exists() else ""
            spent = max(spent, clock() - start)
            if outcome or has_ended or spent > seconds:
                return Timing(spent, outcome or ("crashed" if has_ended else "stopped"))
            time.sleep(0.005)

    try:
        started = wait("start", time.monotonic, time.monotonic(), 10 * OWN_SECONDS)
        assert started.outcome == "done", (folder / "log").read_text()
        group = (at for at in Path("/proc").glob("[0-9]*") if status(at)[2:3] == [str(lean.pid)])
        busiest = max(group, key=cpu_seconds)
        start = cpu_seconds(busiest)
        for name in commands:
            times[name] = wait(name, lambda: cpu_seconds(busiest), start, limit(name, times))
            if times[name].outcome in ("stopped", "crashed"):
                return
            start += times[name].seconds
        lean.wait()
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(lean.pid, signal.SIGKILL)
        lean.wait()


def statement(folder: Path, job: Sequence[object]) -> str:
    export("lean", folder, job)
    text = (folder / "out" / "Claim.lean").read_text(encoding="utf-8")
    return text.split("\ntheorem Claim.claim ")[1].split(" :=\n")[0]


def family(name: str) -> str:
    """Goals that differ only in size come in order of size."""
    return re.sub(r"\d+$", "", name) if name.startswith(("katsura", "f·")) else name


def tactics(report: Report, folder: Path, jobs: dict[str, Sequence[object]]) -> None:
    names, times = list(jobs), dict[str, Timing]()
    places = range(len(names))

    def limit(name: str, times: dict[str, Timing]) -> float:
        if not name.startswith("theirs"):
            return OWN_SECONDS
        return min(max(10 * ours(int(name.removeprefix("theirs"))), LEAST_SECONDS), MOST_SECONDS)

    def proof(kind: str, at: int, tactic: str) -> tuple[str, str]:
        requests = f'set_option polycert.requests "requests/{at}" in\n'
        theorem = f"public theorem {kind}{at} : type_of% @stated{at} := by intros; {tactic}"
        return f"{kind}{at}", requests + theorem

    def ours(at: int) -> float:
        return times[f"ours{at}"].seconds + searches[at]

    stated = {
        f"stated{at}": f"public axiom stated{at} {statement(folder, jobs[names[at]])}"
        for at in places
    }
    in_one_process(folder, "Statements", "", stated, limit, times)
    header = "public import Statements\n"
    searched = [at for at in places if re.search("→|--given", str(jobs[names[at]]))]
    asks = dict(proof("asks", at, "polycert") for at in searched)
    in_one_process(folder, "Goals", header, asks, limit, times)
    searches = [
        sum(run([program("polycert"), "answer", path]).cpu_seconds for path in requests)
        for requests in (list(folder.glob(f"requests/{at}/*.request")) for at in places)
    ]

    pending = dict(proof("ours", at, "polycert") for at in places)
    pending |= dict(proof("theirs", at, "grind (ringSteps := 1000000000)") for at in places)
    while pending:
        in_one_process(folder, "Goals", header, pending, limit, times)
        ended = {
            family(names[at])
            for at in places
            if (done := times.get(f"theirs{at}")) and done.outcome in ("stopped", "crashed")
        }
        skipped = {f"theirs{at}" for at in places if family(names[at]) in ended}
        pending = {name: text for name, text in pending.items() if name not in {*times, *skipped}}

    rows = []
    for at, name in enumerate(names):
        own, peer = times[f"ours{at}"], times.get(f"theirs{at}")
        assert own.outcome == "done", f"{name}: {own}"
        if peer and peer.outcome in ("done", "stopped"):
            expect_against_tactic(name, ours(at), peer.seconds)
        search = f"{searches[at]:.2f} s" if at in searched else ""
        total = Timing(ours(at), "done")
        rows.append([name, times[f"stated{at}"], total, search, peer or "not tried"])
    report.add(
        "## The tactic",
        "Each statement is that of the export, and is read once, as an axiom. Both tactics then "
        "prove it in one file. A time is the CPU time that Lean spends on that declaration, with "
        "the kernel's check. Ours includes the search. The Poncelet goals are in any field of characteristic "
        "0, as their author states them. f is (1+x+y+z+t)ⁿ.",
        "`grind` has its limit on ring steps lifted. It is stopped at ten times our time, but not "
        f"before {LEAST_SECONDS:.0f} s nor after {MOST_SECONDS:.0f} s, and then gets no larger "
        "goal of that family. A new Lean goes on with the rest.",
        table(["goal", "statement", "`polycert`", "of that, search", "`grind`"], rows),
    )


def main() -> None:
    """Names on the command line select rows of the tactic, and then the page is not written."""
    jobs: dict[str, Sequence[object]] = {name: ["prove", *job] for name, job in SMALL.items()}
    for name, ring, left, right in identities():
        jobs[name] = ["prove", f"{left} = {right}", "--ring", ring]
    for goal in goals():
        in_fields = [*goal.job()[:-1], "Q", "--field"]
        jobs[goal.name] = in_fields if goal.name.startswith("poncelet") else goal.job()
    del jobs["cyclic6"]
    report = Report("lean_goals", "Lean: goals and the tactic")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if not sys.argv[1:]:
            verify("lean", folder, jobs["two cases"])
            exported_goals(report, "lean", folder, ["poncelet1", "cyclic6"], 5)
        tactics(report, folder, {name: jobs[name] for name in sys.argv[1:] or jobs})
    if not sys.argv[1:]:
        report.save()


if __name__ == "__main__":
    main()
