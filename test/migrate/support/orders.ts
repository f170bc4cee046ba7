import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { globSync } from 'tinyglobby';
import { sharedFolder } from '../../support/shared.ts';

export function textsIn(cwd: string, pattern: string) {
  const names = globSync(pattern, { cwd, dot: true }).sort();
  return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(cwd, name), 'utf8')]));
}

export const samples = textsIn(path.join(import.meta.dirname, '../samples'), '*.md');

export const nextflowPages = () => textsIn(path.join(sharedFolder, 'corpus/nextflow/docs'), '**/*.md');

export function shuffled<Item>(items: Item[], seed: number): Item[] {
  return fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0];
}
