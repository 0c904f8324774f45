"""What constructions share, each part computed and narrated once."""
