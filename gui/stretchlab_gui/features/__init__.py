"""What the window can do. Each module has an `install(space)` that adds its commands and widgets."""
