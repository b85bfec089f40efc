"""FreeCAD documents (.FCStd), read from the shapes that they store. Nothing in one is run."""
