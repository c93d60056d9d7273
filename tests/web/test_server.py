"""Both flows in Chromium, and the guards, against `tutor serve` as a user starts it."""

import http.client
import json
import re
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.support import TRIANGLE
from tests.support.pages import pdf_pages
from tests.support.trusses import pratt

expect.set_options(timeout=30_000)
HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "triangle.yaml").write_text(f"title: {HOSTILE}\n{TRIANGLE}")
    (folder / "secret.txt").write_text("secret")
    return folder


@pytest.fixture(scope="module")
def address(folder):
    command = [sys.executable, "-m", "tutor", "serve", ".", "king-post-wind", "--port", "0", "--time-limit", "8"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        yield re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
        server.terminate()
    assert sorted(path.name for path in folder.iterdir()) == ["secret.txt", "triangle.yaml"]


@pytest.fixture
def page(browser, address):
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith((address, "data:", "blob:")) or faults.append(request))
    page.goto(address)
    yield page
    context.close()
    assert faults == []


def practise(page):
    page.get_by_role("link", name="King post").click()
    expect(page.locator("#problem svg")).to_be_visible()
    return page.get_by_label("Your working")


def test_a_student_slips_mends_and_finishes(page):
    working = practise(page)
    working.fill("Ay = 6 kN\nJoint A\n6 + F_AC (4/5) = 0")
    wrong = page.locator("#marks .wrong")
    expect(wrong).to_contain_text("Which side of the triangle")
    expect(wrong.get_by_text("swapped")).to_be_hidden()
    wrong.get_by_text("Show the correction").click()
    expect(wrong.get_by_text("swapped")).to_be_visible()
    working.fill("Ax = -16, Ay = 6 kN\nJoint A\n6 + F_AC (3/5) = 0\nF_AC = -10")
    expect(page.locator("#summary")).to_contain_text("No slips found")
    page.get_by_role("button", name="What next?").click()
    expect(page.locator("#next")).to_contain_text("Try joint A next")
    page.reload()
    expect(working).to_have_value(re.compile("F_AC = -10$"))
    working.press("Control+End")
    working.press_sequentially("\nAD = BD = CD = 24\nBC = 30 (C)")
    expect(page.locator("#summary")).to_contain_text("Finished.")


def test_joints_steps_and_new_numbers_by_keyboard_on_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    working = practise(page)
    page.get_by_role("button", name="Free-body diagram at D").press("Enter")
    expect(page.locator("#free-body").get_by_role("img", name=re.compile("joint D"))).to_be_visible()
    for count, heading in enumerate(["Can statics solve it?", "1. Reactions", "2. Joint A"], 1):
        page.get_by_role("button", name="Show the next step").press("Enter")
        expect(page.locator("#steps h2")).to_have_count(count)
        expect(page.locator("#steps h2").last).to_have_text(heading)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    working.fill("Ay = 6")
    page.get_by_role("button", name="New numbers").press("Enter")
    expect(page.locator("#problem")).to_contain_text("Variant")
    expect(working).to_have_value("")
    page.get_by_role("button", name="First numbers").press("Enter")
    expect(working).to_have_value("Ay = 6")


def test_working_saved_under_the_first_format_opens(page):
    page.evaluate("localStorage.setItem('statics-tutor/1/working/joints/king-post-wind/', 'By = 18')")
    expect(practise(page)).to_have_value("By = 18")


def test_a_slow_reply_never_overwrites_a_newer_one(page):
    working, held = practise(page), []
    page.route(
        "**/api/marks", lambda route: held.append(route) if "= 7" in route.request.post_data else route.continue_()
    )
    with page.expect_request(lambda request: "= 7" in (request.post_data or "")):
        working.fill("Ay = 7")
    working.fill("Ay = 6")
    expect(page.locator("#marks .correct")).to_have_count(1)
    with page.expect_response("**/api/marks") as late:
        held[0].continue_()
    late.value.finished()
    page.wait_for_timeout(200)
    assert page.locator("#marks .wrong").count() == 0


def test_an_author_breaks_mends_and_downloads(page):
    page.get_by_role("link", name="Author").click()
    source = page.get_by_label("The exercise file")
    expect(page.locator("#preview")).to_contain_text("statically determinate")
    page.get_by_label("Start from").select_option("warren")
    page.get_by_role("button", name="Start").click()
    expect(source).to_have_value(re.compile("Warren"))
    sound = source.input_value()
    source.fill(sound.replace("pin", "pinn"))
    expect(page.locator("#fault")).to_have_text(re.compile(r"Line \d+: unknown support 'pinn'; did you mean 'pin'"))
    source.fill(sound.replace("Warren truss", HOSTILE))
    expect(page.locator("#fault")).to_be_empty()
    expect(page.locator("#preview h2").first).to_have_text(HOSTILE)
    with page.expect_download(timeout=60_000) as download:
        page.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "solution.pdf"
    assert "1. Reactions" in pdf_pages(download.value.path().read_bytes())[0]


def test_users_text_stays_text(page):
    page.get_by_role("link", name=HOSTILE).click()
    page.get_by_label("Your working").fill(HOSTILE)
    expect(page.locator("#marks")).to_contain_text(HOSTILE)
    assert page.locator("img").count() == 0


def send(address, path, body=None, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=90)
    data = None if body is None else json.dumps(body)
    connection.request("POST" if data else "GET", path, data, {"Content-Type": "application/json", **headers})
    response = connection.getresponse()
    return response.status, response.read().decode(), response.headers


def test_other_hosts_and_origins_are_refused(address):
    status, _, headers = send(address, "/")
    assert (status, headers["Content-Security-Policy"].split(";")[0]) == (200, "default-src 'none'")
    assert send(address, "/", Host="example.invalid")[0] == 403
    for origin in ("http://example.invalid", "null"):
        assert send(address, "/api/starter", {"kind": "k"}, Origin=origin)[0] == 403


@pytest.mark.parametrize("path", ["/secret.txt", "/../secret.txt", "/..%2fserver.js", "/static/app.js"])
def test_no_other_file_is_served(address, path):
    assert send(address, path)[0] == 404


@pytest.mark.parametrize("name", ["secret.txt", "double-scissor", "../triangle.yaml"])
def test_only_the_given_exercises_are_read(address, name):
    assert send(address, "/api/thumbnail", {"exercise": name})[0] == 404


def test_a_heavy_or_large_request_is_refused_and_the_next_is_served(address):
    assert send(address, "/api/preview", {"text": 5})[0] == 400
    assert send(address, "/api/preview", {"text": "x"}, **{"Content-Length": "2000000"})[0] == 413
    status, reply, _ = send(
        address, "/api/download", {"text": json.dumps(pratt(900)), "what": "solution", "format": "pdf"}
    )
    assert (status, "too heavy" in reply) == (503, True)
    assert send(address, "/api/preview", {"text": TRIANGLE})[0] == 200


def test_a_port_in_use_gets_a_plain_message(address):
    port = str(urlsplit(address).port)
    command = [sys.executable, "-m", "tutor", "serve", "king-post-wind", "--port", port]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (2, f"port {port}: it is already in use; choose another with --port\n")
