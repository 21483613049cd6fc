"""The one cache of what has been worked out for users' bridges."""

from spanlife.support.caching import Cache

CACHE = Cache(most_bytes=700_000_000, spare_bytes=32_000_000)
"""It holds the largest site whole: 50 cracks that each have two series of readings."""
