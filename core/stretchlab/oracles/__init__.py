"""Distance oracles, one file each."""
