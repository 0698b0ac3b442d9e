"""The time to a theorem that Lean accepts, beside the schoolbook product."""

import os
import random
import tempfile
from pathlib import Path

from claims import large_claims, schoolbook_lists, verify
from common import Report, Run, run

LEAN = os.environ["POLYCERT_LEAN"]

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


def peer(folder: Path, body: str) -> Run:
    (folder / "Peer.lean").write_text(HEADER + body, encoding="utf-8")
    return run([LEAN, "Peer.lean"], cwd=folder)


def schoolbook(folder: Path) -> Run:
    body = SCHOOLBOOK
    for name, values in schoolbook_lists(256).items():
        body += f"noncomputable def {name} : List Nat := {values}\n"
    body += "theorem claim : mul f g = h := by decide +kernel\n"
    return peer(folder, body)


def main() -> None:
    random.seed(1)
    report = Report("lean", "Lean: the time to an accepted theorem")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The WebAssembly build has no `--version`.
        version = peer(folder, "#version\n")
        report.add(
            f"{' '.join(version.stdout.split())}. A time is the CPU time of `polycert verify` and "
            "of all its Lean processes, with the support library compiled."
        )
        verify("lean", folder, ["eval", "1/2"])
        large_claims(report, "lean", folder, schoolbook(folder), 256, "decide +kernel")
    report.save()


if __name__ == "__main__":
    main()
