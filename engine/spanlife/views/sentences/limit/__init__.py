"""The advice on a weight limit, in words."""
