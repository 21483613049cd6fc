"""The dashboard's background jobs: a queue, its worker processes and what they store."""
