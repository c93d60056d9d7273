"""The page in the browser: a thin shell over the library and its templates."""
