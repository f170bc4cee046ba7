import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { Diagnostic } from '../diagnostics/index.ts';

// Runs conf.py as Sphinx does, from its folder and with `tags`. The result follows a marker, since conf.py may print.
const marker = '\u001edemyst\u001e';
const script = `
import json, os, sys

class Tags(set):
    has = set.__contains__

def plain(value):
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, (set, frozenset)):
        return sorted(map(str, value))
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return value if value is None or isinstance(value, (str, bool, int)) else str(value)

scope = {"__file__": os.path.abspath("conf.py"), "__name__": "conf", "tags": Tags()}
with open("conf.py", "rb") as file:
    exec(compile(file.read(), "conf.py", "exec"), scope)
values = {name: plain(value) for name, value in scope.items() if not name.startswith("__")}
sys.stdout.write(sys.argv[1] + json.dumps(values))
`;

/** Evaluates a `conf.py` with the user's Python: `$PYTHON`, or the one on the PATH. */
export function runConf(file: string, shownAs: string): Record<string, unknown> {
  const python = process.env.PYTHON || (process.platform === 'win32' ? 'python' : 'python3');
  // `-B` keeps `__pycache__` out of the source tree.
  const result = spawnSync(python, ['-B', '-c', script, marker], {
    cwd: path.dirname(file),
    encoding: 'utf8',
    maxBuffer: 2 ** 27,
    timeout: 120_000,
  });
  if (result.status === 0 && result.stdout.includes(marker))
    return JSON.parse(result.stdout.split(marker).at(-1) ?? '');
  const cause = result.error
    ? `${python} did not run (${result.error.message})`
    : result.stderr.trim().split('\n').at(-1);
  const line = [...(result.stderr ?? '').matchAll(/File "conf\.py", line (\d+)/g)].at(-1)?.[1];
  throw new Diagnostic('conf-failed', `conf.py failed: ${cause || 'it exited early'}`, {
    file: shownAs,
    line: line ? Number(line) : undefined,
  });
}
