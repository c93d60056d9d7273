"""Exercise files, read into structures with errors by line."""
