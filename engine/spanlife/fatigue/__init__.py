"""Fatigue: counting stress cycles, and growing cracks with them."""
