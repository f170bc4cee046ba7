import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

const runFolder = () => (process.env.DEMYST_RUN_FOLDER ??= mkdtempSync(path.join(tmpdir(), 'demyst-run-')));

/** Does the work in the first test file that asks for it. The others wait, and get its result or its failure. */
export async function oncePerRun(name: string, work: (folder: string) => Promise<string>): Promise<string> {
  const folder = path.join(runFolder(), name);
  const outcomeFile = path.join(folder, 'outcome.json');
  if (claim(folder)) {
    const outcome = await work(folder).then(
      (value) => ({ value }),
      (error) => ({ error: String(error) }),
    );
    writeFileSync(`${outcomeFile}.part`, JSON.stringify(outcome));
    renameSync(`${outcomeFile}.part`, outcomeFile);
  }
  while (!existsSync(outcomeFile)) await setTimeout(200);
  const { value, error } = JSON.parse(readFileSync(outcomeFile, 'utf8'));
  if (error) throw new Error(error);
  return value;
}

function claim(folder: string) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
