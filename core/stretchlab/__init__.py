"""Distance oracles and graph spanners, built so that every step can be shown."""
