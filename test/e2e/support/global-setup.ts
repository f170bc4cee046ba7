import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Gives the run's test files, each in a process of its own, one folder to share work through. */
export default function setup() {
  const folder = mkdtempSync(path.join(tmpdir(), 'demyst-run-'));
  process.env.DEMYST_RUN_FOLDER = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
