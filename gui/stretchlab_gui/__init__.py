"""The Stretchlab window, its exports and the command line."""
