"""Trucks: fleets, weight limits and random streams."""
