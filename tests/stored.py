"""Where the samples of each released format are."""

from pathlib import Path

SAMPLES = Path(__file__).parent / "samples"
