"""Help: the manual and the glossary."""
