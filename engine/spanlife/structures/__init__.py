"""Structures: what stress the trucks cause."""
