"""Runs the project's Sphinx with the recording extension. The only argument is demyst's request, as a JSON file."""

from __future__ import annotations

import json
import random
import sys
import traceback
import uuid
from pathlib import Path


def describe(error: BaseException, conf: str) -> dict[str, object]:
    """What went wrong, and where in conf.py if it was there."""
    cause = error
    while inner := cause.__cause__ or getattr(cause, "orig_exc", None):
        cause = inner
    lines = [frame.lineno for frame in traceback.extract_tb(cause.__traceback__) if frame.filename == conf]
    if isinstance(cause, SyntaxError) and cause.filename == conf:
        lines.append(cause.lineno)
    own = f"{type(cause).__name__}: {cause}"
    is_told = not lines and type(error).__module__.startswith("sphinx")
    return {"message": str(error) if is_told else own, "line": lines[-1] if lines else None}


def main() -> int:
    request = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    failure = Path(request["scratch"], "failure.json")
    try:
        import sphinx
    except ImportError:
        failure.write_text(json.dumps({"lacksSphinx": True}), encoding="utf-8")
        return 1
    if sphinx.version_info < (5, 0):
        message = f"Sphinx {sphinx.__version__} is too old: demyst needs 5.0 or later."
        failure.write_text(json.dumps({"message": message}), encoding="utf-8")
        return 1

    # Some extensions make ids of these, and the same input must give the same record.
    random.seed(0)
    source = random.Random(0)
    uuid.uuid4 = lambda: uuid.UUID(int=source.getrandbits(128), version=4)

    import demyst_record

    try:
        demyst_record.run(request)
    except KeyboardInterrupt:
        return 130
    except (Exception, SystemExit) as error:
        conf = str(Path(request["confFolder"], "conf.py"))
        failure.write_text(json.dumps(describe(error, conf)), encoding="utf-8")
        traceback.print_exc()
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
