import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

export const repositoryRoot = fileURLToPath(new URL('../..', import.meta.url));

/** Corpora, specs and the scorer are third-party material, kept beside the checkout. */
export const sharedFolder = process.env.DEMYST_SHARED ?? path.join(repositoryRoot, '../shared');

export function describeWithShared(name: string, suite: () => void) {
  if (existsSync(sharedFolder)) return describe(name, suite);
  return describe(name, (test) => test.todo('needs the corpora, in ../shared or in DEMYST_SHARED'));
}
