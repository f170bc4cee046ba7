import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesOf, traceOf } from './support.ts';

function examplesIn(page: string) {
  const text = readFileSync(new URL(`../../docs/${page}.mdx`, import.meta.url), 'utf8');
  return [...text.matchAll(/^```(?:nextflow|groovy).*\n([^`]*)```/gm)].map(([, code = '']) => code);
}

const [counting = '', assembling = '', config] = examplesIn('pipelines');

test('the first example counts letters', async () => {
  expect(await linesOf(counting, { params: { words: 'kiwi melon' } })).toEqual([
    'kiwi has 4 letters',
    'melon has 5 letters',
  ]);
});

test("the cluster's example is retried once", async () => {
  const { tasks } = await traceOf(assembling, { config });
  expect(tasks[0]?.attempts).toMatchObject([{ outcome: 'out-of-memory' }, { outcome: 'succeeded', cpus: 4 }]);
});

test('the example of stageAs names each file', async () => {
  expect(await linesOf(examplesIn('pipeline-language')[0] ?? '')).toEqual([
    'liver_reads.fq',
    'lung_reads.fq',
  ]);
});
