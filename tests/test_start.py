"""The pins suit every computer that we claim, and a failed install names its cause."""

import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

import start
from tools.check_pins import COMPUTERS, pins_for

NOT_FOUND = "ERROR: No matching distribution found for numba==0.68.1"
OFFLINE = (
    "WARNING: Retrying (Retry(total=0)) after connection broken by 'NewConnectionError("
    "Failed to establish a new connection: [Errno -3] Temporary failure in name resolution)'"
)


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        (NOT_FOUND, "no ready-made numba==0.68.1"),
        (f"{OFFLINE}\n{NOT_FOUND}", "internet connection"),
        (
            f"connection broken by 'SSLError([SSL: CERTIFICATE_VERIFY_FAILED]\n{NOT_FOUND}",
            "PIP_CERT",
        ),
        (f"connection broken by 'ProxyError('Cannot connect to proxy.')\n{NOT_FOUND}", "proxy"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("OSError: [WinError 5] Access is denied", "could not be written"),
        ("HINT: this system does not have Windows Long Path support enabled.", "too long"),
        ("was not created successfully because ensurepip is not\navailable.", "python3-venv"),
        ("Something new", "lines above"),
    ],
)
def test_each_cause_is_named(output, cause):
    advice = start.cause_of(output)
    assert cause in advice and ("internet" in advice) == ("internet" in cause)


def test_an_intel_mac_with_too_new_a_python_is_told_which_to_get(monkeypatch):
    with monkeypatch.context() as mac:
        mac.setattr(sys, "platform", "darwin")
        mac.setattr(sys, "version_info", (3, 14, 0))
        mac.setattr(start.platform, "machine", lambda: "x86_64")
        advice = start.cause_of(NOT_FOUND)
    assert "Install 64-bit Python 3.13" in advice


@pytest.mark.slow
def test_a_real_install_without_a_wheel_does_not_blame_the_network(tmp_path, monkeypatch):
    (tmp_path / "start.py").write_bytes((start.ROOT / "start.py").read_bytes())
    (tmp_path / "pyproject.toml").touch()
    (tmp_path / "requirements.txt").write_text("numba==0.0.0\n")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    done = subprocess.run([sys.executable, tmp_path / "start.py"], capture_output=True, text=True)
    assert done.returncode == 1
    assert "no ready-made numba==0.0.0" in done.stderr and "internet" not in done.stderr
    assert not list((tmp_path / ".venv").glob("installed*"))


@pytest.mark.parametrize("computer", COMPUTERS, ids=lambda computer: computer.name)
def test_each_computer_gets_one_pin_of_each_dependency(computer, tmp_path):
    """Whether they have wheels takes the network: see tools/check_pins.py."""
    project = tomllib.loads((start.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (tmp_path / "declared").write_text("\n".join(project["dependencies"]))
    for python in computer.pythons:
        pins = pins_for(start.ROOT / "requirements.txt", computer, python)
        assert set(pins) <= set(pins_for(start.ROOT / "requirements-dev.txt", computer, python))
        versions = dict(pin.split("==") for pin in pins)
        assert len(versions) == len(pins)
        for need in map(Requirement, pins_for(tmp_path / "declared", computer, python)):
            assert versions[need.name] in need.specifier
        if computer.name == "Intel Mac":
            assert versions["numba"] == "0.62.1"  # The last with a wheel for it.
