import re
from dataclasses import replace
from html import unescape

import pytest
from click.testing import CliRunner

import tutor
from tests.support import EXPECTED, bundled
from tests.support.pages import pdf_pages, pdflatex
from tests.support.trusses import simple_truss
from tutor.cli import main
from tutor.maths.printing import as_text
from tutor.solving.slips import with_a_slip


def run(*arguments):
    done = CliRunner().invoke(main, ["worksheet", *map(str, arguments)])
    assert done.exit_code == 0, done.output


def test_keys_match_an_independent_solve_of_what_each_sheet_shows(tmp_path):
    truss = simple_truss(3)
    (tmp_path / "t.yaml").write_text(truss.yaml)
    run(tmp_path / "t.yaml", "--variants", 6, "--seed", 4, "-o", tmp_path / "s.html", "--key", tmp_path / "k.md")
    sheets = (tmp_path / "s.html").read_text().split('<section class="sheet')[1:]
    keys = (tmp_path / "k.md").read_text().split("## Key")[1:]
    drawn = set()
    for sheet, key in zip(sheets, keys, strict=True):
        assert re.search(r"Variant [\w-]+", sheet)[0] in key
        described = unescape(re.search(r'It carries[^"]*', sheet)[0]).replace("\xa0", " ")
        sizes = [float(size) for size in re.findall(r"([\d.]+) kN", described)]
        drawn.add(tuple(sizes))
        loads = [(joint, size, angle) for (joint, _, angle), size in zip(truss.loads, sizes, strict=True)]
        for name, force in replace(truss, loads=loads).forces().items():
            size, mark = re.search(rf"{name[0]}_{{{name[2:]}}} = ([\d.]+)[^$]*\$\s?(\(.\))?", key).groups()
            assert float(size) == pytest.approx(abs(force), rel=0.006)
            assert name[0] != "F" or mark == (None if not force else "(T)" if force > 0 else "(C)")
    assert len(drawn) == 6


@pytest.mark.parametrize("style", ["blank", "guided"])
@pytest.mark.parametrize("name", ["six-panel-roof", "double-scissor", "fish-belly", "open-square"])
def test_sheets_hold_no_answer_even_hidden(name, style, tmp_path):
    run(name, "--style", style, "-o", tmp_path / "s.html")
    body = (tmp_path / "s.html").read_text().partition("<body>")[2]
    words = " ".join([*re.findall(r'(?:aria-label|data-label|title)="([^"]*)"', body), re.sub(r"<[^>]*>", " ", body)])
    assert not re.search(r"\([TC]\)|zero|unstable|determinate", words, re.IGNORECASE)
    for answer in bundled(name).answers.values():
        if "." in answer.text:
            assert not re.search(rf"(?<![\d.]){re.escape(re.match(r'[0-9.]+', answer.text)[0])}(?!\d)", words)


@pytest.mark.parametrize("style", ["blank", "guided", "faded", "find-the-slip"])
def test_each_variant_starts_a_page_in_pdf_and_latex(style, tmp_path):
    for ending in ("pdf", "tex"):
        run("king-post-wind", "--style", style, "--variants", 2, "-o", tmp_path / f"s.{ending}")
    for pdf in ((tmp_path / "s.pdf").read_bytes(), pdflatex((tmp_path / "s.tex").read_text(), tmp_path)[0]):
        starts = [page for page in pdf_pages(pdf) if "Name" in page]
        assert [page.lower().replace(" ", "")[:16] for page in starts] == ["worksheet,sheet1", "worksheet,sheet2"]


def test_the_key_names_the_slip(tmp_path):
    run("king-post-wind", "--style", "find-the-slip", "-o", tmp_path / "s.html", "--key", tmp_path / "k.pdf")
    assert re.search(r"The slip \(.*\) is in step \d", pdf_pages((tmp_path / "k.pdf").read_bytes())[0])


@pytest.mark.parametrize("name", EXPECTED)
def test_the_checker_finds_each_planted_slip_on_its_line(name):
    planted = [with_a_slip(bundled(name), seed) for seed in "abc"]
    assert all(planted) or not name.startswith(("joints", "sections", "bodies", "frames"))
    for solution, slip in filter(None, planted):
        (mark,) = tutor.check(solution.exercise, tutor.render(solution, "text")).slips
        assert f" = 0:   {as_text(slip.written)} = 0" in re.sub(": +", ":   ", mark.text)
