"""The parts of the page on jobs and models."""
