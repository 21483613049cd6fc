"""Reliability: random variables, failure probability and life."""
