"""FISHDYN1, the MIT simulator of Georges Bank yellowtail flounder (1977)."""
