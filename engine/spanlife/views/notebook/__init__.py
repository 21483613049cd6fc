"""Results at a prompt and in a notebook. Importing this registers a view for each kind."""

from spanlife.views.notebook import decisions, explorations, files, site, studies

__all__ = ["decisions", "explorations", "files", "site", "studies"]
