import { existsSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { decodeText } from '../../io/decode.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import type { SourceFolder } from '../read/source-folder.ts';

/** A page that only some codemods have converted. */
export interface StagedPage {
  /** The file that it was, relative to the docs folder. */
  from: string;
  /** That file's text. */
  myst: string;
  codemods: string[];
}

/** By the path of the half-converted file. */
export type StagedPages = Map<string, StagedPage>;

const recordPath = '.demyst/stages.json';
const format = 1;

function isStagedPage(value: unknown): value is StagedPage {
  return (
    isDictionary(value) &&
    typeof value.from === 'string' &&
    typeof value.myst === 'string' &&
    Array.isArray(value.codemods)
  );
}

export function loadStages(files: SourceFolder): StagedPages {
  if (!existsSync(files.locate(recordPath))) return new Map();
  const refuse = (cause: string): Diagnostic =>
    new Diagnostic('file-unreadable', `Cannot read the record of earlier stages: ${cause}.`, {
      file: files.show(recordPath),
      remedy: 'Restore it from git. Or delete it, and the half-converted pages are read as they stand.',
    });
  let record: unknown;
  try {
    record = JSON.parse(decodeText(readFileSync(files.locate(recordPath)))?.text ?? '');
  } catch (error) {
    throw refuse(describeSystemError(error));
  }
  if (!isDictionary(record) || record.format !== format) throw refuse(`its format is not ${format}`);
  const pages = Object.entries(isDictionary(record.pages) ? record.pages : { '': undefined });
  if (!pages.every(([, page]) => isStagedPage(page))) throw refuse('it does not list pages');
  return new Map(pages as [string, StagedPage][]);
}

/** With no pages, the record goes. */
export function saveStages(files: SourceFolder, pages: StagedPages): void {
  const file = files.locate(recordPath);
  if (pages.size > 0) {
    const sorted = Object.fromEntries([...pages].sort(([a], [b]) => (a < b ? -1 : 1)));
    writeAtomic(file, `${JSON.stringify({ format, pages: sorted }, null, 2)}\n`);
  } else if (existsSync(file)) {
    rmSync(file);
    try {
      rmdirSync(path.dirname(file));
    } catch {
      // It holds something else.
    }
  }
}
