import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mystExtensions } from '../../tools/myst/index.ts';
import { parseFully, parseMyst } from '../../tools/myst/parse.ts';
import { documents, mystSoup } from '../migrate/support/arbitraries.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { comparable, nearlyPlain } from './support.ts';

function expectSameTree(text: string, options = {}) {
  expect(comparable(parseMyst(text, options))).toEqual(comparable(parseFully(text, options)));
}

test('the line reader builds the tree that micromark builds', { timeout: 600_000 }, () => {
  const options = fc.constantFrom(
    {},
    { extensions: [] },
    { extensions: mystExtensions, fenceAsDirective: ['js'] },
  );
  const texts = fc.oneof(
    { weight: 10, arbitrary: nearlyPlain },
    { weight: 2, arbitrary: mystSoup },
    { weight: 1, arbitrary: documents },
  );
  fc.assert(fc.property(texts, options, expectSameTree), {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 2000),
  });
});

test.for(['[a]', '![a]', '[^b]', '![^b]', '[c][a]', '[A]', '[^c]'])('it knows what %s refers to', (use) => {
  expectSameTree(`See ${use}\n\nPlain.\n\n[a]: a.png\n\n[^b]: Note.\n`);
  expectSameTree(`See ${use}\n\n\`\`\`\n[a]: a.png\n[^b]: Note.\n\`\`\`\n\n> [^c]: Note.\n`);
});

describeWithShared('on real text', () => {
  test('it does so for every page of the corpora', { timeout: 600_000 }, () => {
    const folder = path.join(sharedFolder, 'corpus');
    const pages = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.md'),
    );
    expect(pages.length).toBeGreaterThan(200);
    for (const page of pages) expectSameTree(readFileSync(path.join(folder, page), 'utf8'));
  });

  test("it does so for CommonMark's examples", () => {
    for (const { source } of JSON.parse(
      readFileSync(path.join(sharedFolder, 'myst-spec/commonmark.json'), 'utf8'),
    ))
      expectSameTree(source);
  });
});
