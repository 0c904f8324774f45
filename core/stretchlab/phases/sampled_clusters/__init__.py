"""Clusters round random centres, and thinning the edges between them."""
