"""One model that grows in three stages, from Dudley and Soderquist (1999)."""
