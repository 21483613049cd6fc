"""The paper's girder as a detail for which a weight limit is chosen."""
