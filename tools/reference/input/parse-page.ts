import type { Root } from 'mdast';
import { parseMyst } from '../../myst/index.ts';

/** Reads a hand-written page for its outline. MyST's parser takes MDX as opaque, and so never fails. */
export function parsePage(text: string, file: string): Root {
  return parseMyst(text, { mdx: file.endsWith('.mdx') });
}
