"""Levels of landmarks, and the balls and clusters between them."""
