"""Solutions as text, Markdown, JSON, HTML, LaTeX and PDF."""
