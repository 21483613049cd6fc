"""Surrogates: fast stand-ins for slow models, and where they are kept."""
