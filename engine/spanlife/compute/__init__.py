"""Long work, described as requests that are checked before any of it starts."""
