"""The release number. It is here so that a copy that was never installed knows it too."""

VERSION = "0.1.0"
