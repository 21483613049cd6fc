"""Storage, workers, settings, units and the like, which know nothing of bridges."""
