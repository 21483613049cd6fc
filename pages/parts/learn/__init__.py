"""The parts of the lessons' pages."""
