"""From a frame to plain shapes, which the canvas and every exporter draw."""
