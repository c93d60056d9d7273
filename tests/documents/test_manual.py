import re

import pytest
from click.testing import CliRunner

from tests.support import TRIANGLE
from tests.support.pages import pdf_pages, pdflatex, reader
from tutor.cli import main


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


@pytest.fixture
def course(tmp_path):
    folder = tmp_path / "my course"
    for name in ("2-roofs/ex10", "2-roofs/ex2", "10-bridges/a", "10-bridges/b"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / f"{name}.yaml").write_text(f"title: Truss {name.partition('/')[2]} & co\n{TRIANGLE}")
    (folder / "course.yaml").write_text("title: Statics <1>\nauthor: A_B\nnotation: HV\ndigits: 4\norder: [2-roofs, b]")
    return folder


TITLES = ["1.1 Truss ex2 & co", "1.2 Truss ex10 & co", "2.1 Truss b & co", "2.2 Truss a & co"]


def assert_contents_are_true(pages):
    for title in TITLES:
        listed = int(re.search(re.escape(title) + r"[ .]*(\d+)", pages[1])[1])
        assert listed == next(number for number, page in enumerate(pages[2:], 3) if title in page)


@pytest.mark.parametrize("detail", ["full", "answers"])
def test_contents_links_and_bookmarks_point_at_the_true_pages(course, detail):
    assert run("manual", course, "--detail", detail, "-o", course / "m.pdf").exit_code == 0
    pdf = (course / "m.pdf").read_bytes()
    pages, document = pdf_pages(pdf), reader(pdf)
    assert_contents_are_true(pages)
    assert pages[0] == "Statics <1> A_B"
    assert all(page.startswith("Statics <1>") and page.endswith(str(n)) for n, page in enumerate(pages[1:], 2))
    marks = [mark for entry in document.outline if isinstance(entry, list) for mark in entry]
    assert [mark.title for mark in marks] == TITLES
    assert all(mark.title in pages[document.get_destination_page_number(mark)] for mark in marks)
    assert len(document.pages[1]["/Annots"]) >= 7
    assert "10 kN (T)" in pages[-1]


def test_latex_manual_with_primer(course, tmp_path):
    assert run("manual", course, "--primer", "-o", tmp_path / "m.tex").exit_code == 0
    pages = pdf_pages(pdflatex((tmp_path / "m.tex").read_text(), tmp_path)[0])
    assert_contents_are_true(pages)
    assert "What we assume" in pages[2]


@pytest.mark.parametrize(
    ("detail", "present"), [("full", [True, True]), ("equations", [False, True]), ("answers", [False, False])]
)
def test_detail(course, detail, present):
    run("manual", course, "--detail", detail, "-o", course / "m.md")
    text = (course / "m.md").read_text()
    assert ["unknown here" in text or "unknowns meet" in text, r"\Sigma V" in text] == present


def test_html_links_all_land(course):
    run("manual", course, "--primer", "-o", course / "m.html")
    html = (course / "m.html").read_text()
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(re.findall(r' id="([^"]+)"', html))


def test_bad_files_are_reported_together_and_spare_the_old_manual(course):
    (course / "x.yaml").write_text("joints: 3")
    (course / "y.yaml").write_text(TRIANGLE.replace("AC]", "AZ]"))
    (output := course / "m.md").write_text("earlier")
    done = run("manual", course, "-o", output)
    assert (done.exit_code, output.read_text()) == (2, "earlier")
    assert "x.yaml:1:" in done.stderr
    assert "y.yaml:5:" in done.stderr
    assert run("manual", course, "-o", output, "--keep-going").exit_code == 0
    assert "Truss ex10" in output.read_text()


def test_ctrl_c_leaves_the_old_file_and_no_draft(course, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    (output := course / "m.md").write_text("earlier")
    monkeypatch.setattr("shutil.copymode", interrupt)
    assert run("manual", course, "-o", output).exit_code != 0
    assert output.read_text() == "earlier"
    assert not list(course.glob(".*"))
