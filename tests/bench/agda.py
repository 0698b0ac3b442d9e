"""The time to a theorem that Agda accepts, beside the schoolbook product."""

import os
import random
import tempfile
from pathlib import Path

from claims import large_claims, product, schoolbook_lists, verify
from common import Report, Run, run

AGDA = os.environ["POLYCERT_AGDA"]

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


def schoolbook(folder: Path) -> Run:
    body = SCHOOLBOOK
    for name, values in schoolbook_lists(1024).items():
        body += f"{name} : List Nat\n{name} = {' ∷ '.join(map(str, values))} ∷ []\n"
    body += "claim : mul f g ≡ h\nclaim = refl\n"
    (folder / "Peer.agda").write_text("module Peer where\n" + body, encoding="utf-8")
    return run([AGDA, "-i", ".", "Peer.agda"], cwd=folder, env={"LC_ALL": "C.UTF-8"})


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
            verify("agda", folder, job)
        large_claims(report, "agda", folder, schoolbook(folder), 1024, "refl")
    report.save()


if __name__ == "__main__":
    main()
