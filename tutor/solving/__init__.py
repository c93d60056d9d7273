"""Choosing free bodies and equations, and working them into steps."""
