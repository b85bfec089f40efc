"""Rhino `.3dm` files, through rhino3dm. `document.read` is the way in."""
