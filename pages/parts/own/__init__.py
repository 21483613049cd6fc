"""The tabs of the page for a visitor's own bridge."""
