import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { convertText, migrateInPlace } from '../../tools/index.ts';
import { allCodemods } from '../../tools/migrate/codemods/index.ts';
import { temporaryTree } from '../support/files.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { samples, shuffled, textsIn } from './support/orders.ts';

const names = allCodemods.map(({ name }) => name);
const stage = (folder: string, options = {}) => migrateInPlace({ paths: [folder], force: true, ...options });
const pagesIn = (folder: string) => textsIn(folder, '**/*.{md,mdx,json}');

/** Every codemod once, in a few stages. */
function stagesOf(seed: number, count: number) {
  const order = shuffled(names, seed);
  const cuts = shuffled([...order.keys()].slice(1), seed).slice(0, count - 1);
  return [0, ...cuts].sort((a, b) => a - b).map((from, at, all) => order.slice(from, all[at + 1]));
}

async function expectAnyStaging(copy: () => string, stagings: string[][][]) {
  const whole = copy();
  await stage(whole);
  for (const staging of stagings) {
    const folder = copy();
    for (const only of staging) await stage(folder, { only });
    expect(pagesIn(folder), JSON.stringify(staging)).toEqual(pagesIn(whole));
  }
}

test.for(Object.entries(samples))('any staging of %s gives the page of one run', async ([name, text]) => {
  await expectAnyStaging(
    () => temporaryTree({ [name]: text }),
    [2, 3, 4, 6, names.length].map((count, seed) => stagesOf(seed + text.length, count)),
  );
});

describeWithShared("Nextflow's manual", () => {
  test('gives the pages of one run in any staging', { timeout: 300_000 }, async () => {
    const copy = () => {
      const folder = temporaryTree();
      cpSync(path.join(sharedFolder, 'corpus/nextflow/docs'), folder, { recursive: true });
      return folder;
    };
    await expectAnyStaging(copy, [[['references'], names], stagesOf(1, 3), stagesOf(2, 2)]);
  });
});

const captioned =
  '(top)=\n# Pumps\n\n```{list-table} Sizes\n:name: sizes\n\n* - a\n```\n\nSee {ref}`sizes`.\n';

test.for(['references', 'tables'])(
  "a table's caption is the words of its link, with %s first",
  async (first) => {
    const folder = temporaryTree({ 'index.md': captioned });
    await stage(folder, { only: [first] });
    const halfway = readFileSync(path.join(folder, 'index.mdx'), 'utf8');
    expect(halfway).toContain(first === 'tables' ? '{ref}`sizes`' : '```{list-table}');
    await stage(folder);
    expect(readFileSync(path.join(folder, 'index.mdx'), 'utf8')).toContain('See [Sizes](#sizes).');
    expect(existsSync(path.join(folder, '.demyst'))).toBe(false);
    // With no record of the stage, too.
    expect(convertText(halfway, { from: 'mdx' }).mdx).toContain('See [Sizes](#sizes).');
  },
);

test('an edit between two stages stays, and references to that page still resolve', async () => {
  const folder = temporaryTree({
    'index.md': captioned,
    'other.md': '# Other\n\n```{csv-table}\n{ref}`top`\n```\n',
  });
  await stage(folder, { only: ['references'] });
  const file = path.join(folder, 'index.mdx');
  writeFileSync(file, `${readFileSync(file, 'utf8')}\n:::{tip}\nAdded later.\n:::\n`);
  await stage(folder);
  expect(pagesIn(folder)['index.mdx']).toContain('See [Sizes](#sizes).\n\n:::tip\nAdded later.');
  expect(pagesIn(folder)['other.mdx']).toContain('[Pumps](./index.mdx)');
});

test("a stage keeps what an earlier stage's options chose", async () => {
  const folder = temporaryTree({ 'index.md': '# A\n\nTerm\n: {kbd}`x`\n' });
  await stage(folder, { only: ['definition-lists'], definitions: 'bold' });
  await stage(folder);
  expect(pagesIn(folder)['index.mdx']).toContain('**Term**');
});

test.for([
  ['{', 'Cannot read the record of earlier stages'],
  ['{"format": 2}', 'its format is not 1'],
  ['{"format": 1, "pages": {"a.mdx": 1}}', 'it does not list pages'],
])('the record %j is refused, and no page changes', async ([record, message]) => {
  const folder = temporaryTree({ 'index.md': captioned, '.demyst/stages.json': record });
  await expect(stage(folder)).rejects.toThrow(message);
  expect(pagesIn(folder)['index.md']).toBe(captioned);
});
