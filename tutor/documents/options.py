"""The choices that a document offers. This imports nothing, so the command line can list them quickly."""

# Each format, and the ending of its files.
FORMATS = {"text": "txt", "json": "json", "md": "md", "html": "html", "tex": "tex", "pdf": "pdf"}
NOTATIONS = ("Fxy", "XY", "HV")
PAPERS = ("a4", "letter")
