"""Reading a text file, however it was saved."""

import codecs
import re
from pathlib import Path

from tutor.exercise.errors import InputError

LARGEST = 1_000_000  # bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western text has no run of three accented letters, and no stretch that is good UTF-8.
_NOT_WESTERN = re.compile(
    rb"[\xc0-\xff]{3}|[\xa1-\xff]{4}|[\xc2\xc3\xce\xcf][\x81-\x90\xa1-\xbf]|\xe2[\x80-\x9f][\x80-\xbf]"
)
_SPACES = {ord(space): " " for space in "\u00a0\u2007\u2009\u202f\u3000"} | dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return decode(file.read(LARGEST + 1), str(path))
    except IsADirectoryError:
        raise InputError(str(path), None, "this is a folder, not a file") from None
    except OSError as error:
        raise InputError(str(path), None, f"cannot be read: {error.strerror}") from None


def decode(data: bytes, file: str) -> str:
    """The text with plain spaces and line ends. What is neither marked nor UTF-8 is taken as Windows-1252."""
    if len(data) > LARGEST:
        raise InputError(file, None, "the file is larger than 1 MB")
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            continue
        if encoding == "cp1252" and (odd := _NOT_WESTERN.search(data)):
            cause = "this is neither UTF-8 nor Windows-1252; save the file as UTF-8"
            raise InputError(file, data.count(b"\n", 0, odd.start()) + 1, cause)
        return plain(text)
    raise InputError(file, None, "this is not a text file in UTF-8, UTF-16 or Windows-1252")


def plain(text: str) -> str:
    return re.sub(r"\x1b\[[\d;]*m", "", text).translate(_SPACES).replace("\r\n", "\n").replace("\r", "\n")
