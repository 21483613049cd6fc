"""The Explore section, which every page of sliders has."""
