"""Holds the public names of earlier releases. docs/api.md says how to add a release."""

import os
from pathlib import Path

import surface

RECORD = Path(__file__).with_name("released.txt")


def test_every_released_name_is_kept() -> None:
    present = surface.facts()
    lost = [line for line in RECORD.read_text().splitlines() if line not in present]
    assert not lost, "\n".join([f"These lines of {RECORD.name} were released, and no longer hold:", *lost])
    if os.environ.get("RECORD_RELEASE") == "1":
        RECORD.write_text("".join(f"{line}\n" for line in sorted(present)))
