"""Bundled exercises, installed as `tutor.exercises`."""
