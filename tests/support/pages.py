"""Looking at finished documents."""

import subprocess
from contextlib import contextmanager
from io import BytesIO

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from tests.support import program

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


def pdf_pages(pdf):
    """The text of each page."""
    done = subprocess.run([program("pdftotext"), "-layout", "-", "-"], input=pdf, capture_output=True, check=True)
    return [" ".join(page.split()) for page in done.stdout.decode().split("\f")[:-1]]


def reader(pdf):
    return PdfReader(BytesIO(pdf))


def ink(pdf, folder):
    """For each page, how far down its ink reaches and how far right, as shares. The page number is left out."""
    subprocess.run([program("pdftoppm"), "-r", "40", "-gray", "-", folder / "page"], input=pdf, check=True)
    for path in sorted(folder.glob("page*.pgm")):
        dark = np.asarray(Image.open(path)) < 235
        rows, columns = np.nonzero(dark[: int(0.945 * len(dark))])
        yield rows.max() / dark.shape[0], columns.max() / dark.shape[1]


def pdflatex(source, folder):
    """The PDF and the log."""
    (folder / "document.tex").write_text(source)
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "document.tex"]
    for _ in range(2 if "\\tableofcontents" in source else 1):
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout[-1500:]
    return (folder / "document.pdf").read_bytes(), done.stdout


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        arguments = [*QUIET, "--disable-gpu", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=program("chromium"), args=arguments)
        yield browser
        browser.close()
