"""One module for each format. Each has `parse(text) -> RawGraph`."""
