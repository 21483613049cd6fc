"""Traffic on a structure: stress spectra, multiple presence and the simulation."""
