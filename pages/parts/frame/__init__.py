"""What stands around every page: controls, links, units, text and the server."""
