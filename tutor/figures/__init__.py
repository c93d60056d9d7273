"""Scenes of plain shapes, label placement, and the SVG and TikZ writers."""
