"""Questions that can be asked of any study, and that know none."""
