"""Writing a document so that a failure leaves any earlier file whole."""

import os
import shutil
from pathlib import Path
from uuid import uuid4

from tutor.exercise.errors import InputError


def write_file(path: Path, document: str | bytes) -> None:
    data = document.encode() if isinstance(document, str) else document
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{uuid4().hex}.tmp")
    try:
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
            return
        try:
            draft.write_bytes(data)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(str(path), None, f"cannot be written: {error.strerror}") from None
