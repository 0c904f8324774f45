"""Spanners, one file each."""
