import { type Document, isMap, parseDocument } from 'yaml';
import { findFrontMatter } from '../io/front-matter.ts';

export interface FrontMatter {
  /** Whether the page opens with a YAML block. Dashes around anything but a mapping are Markdown. */
  isPresent: boolean;
  document: Document | undefined;
  values: Record<string, unknown>;
  /** Why the block cannot be read, and on which line of the page. */
  problem?: { reason: string; line: number };
}

const absent: FrontMatter = { isPresent: false, document: undefined, values: {} };

export function readFrontMatter(page: string): FrontMatter {
  const yaml = findFrontMatter(page)?.yaml;
  if (yaml === undefined) return absent;
  const failed = (reason: string, line = 0): FrontMatter =>
    /^[\w-]+:/m.test(yaml) ? { ...absent, isPresent: true, problem: { reason, line: line + 1 } } : absent;
  try {
    const document = parseDocument(yaml, { version: '1.1' });
    const [error] = [...document.errors, ...document.warnings];
    if (error) return failed(error.message.replace(/ at line .*/s, ''), error.linePos?.[0].line);
    if (document.contents && !isMap(document.contents)) return absent;
    return { isPresent: true, document, values: document.toJS() ?? {} };
  } catch (error) {
    return failed((error as Error).message);
  }
}
