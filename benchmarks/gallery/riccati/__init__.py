"""Riccati equations that users have, their exact solutions, and how each library does on them.

``python -m gallery.riccati`` prints the tables.
"""
