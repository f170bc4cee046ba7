import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { demyst } from '../support/cli.ts';
import { temporaryTree } from '../support/files.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { builtCorpus } from './support/corpus.ts';

describeWithShared('real manuals', () => {
  test.for([
    ['nextflow', 100],
    ['incus', 99.5],
    ['z2jh', 99.5],
  ] as const)('%s scores at least %d on every measure', { timeout: 600_000 }, async ([name, floor]) => {
    const build = await builtCorpus(name);
    // The same facts once more, under the old prefix.
    const facts = Object.entries(
      JSON.parse(readFileSync(path.join(sharedFolder, 'corpus', name, 'expected.json'), 'utf8')),
    );
    const both = Object.fromEntries(
      facts.flatMap(([page, what]) => [
        [page, what],
        [`/en/latest${page}`, what],
      ]),
    );
    const expected = path.join(temporaryTree({ 'expected.json': JSON.stringify(both) }), 'expected.json');
    const scorer = path.join(sharedFolder, 'yardstick/score');
    const score = spawnSync(
      'python3',
      ['-B', scorer, expected, build, '--floor', `${floor}`, '--show', '20'],
      { encoding: 'utf8' },
    );
    console.log(`${name}: ${score.stdout}`);
    expect(score.status, score.stdout + score.stderr).toBe(0);
  });

  test('the pages of nextflow pass demyst check', { timeout: 600_000 }, async () => {
    const { status, stdout } = demyst(['check', path.join(await builtCorpus('nextflow'), '../docs')]);
    expect(status, stdout).toBe(0);
  });
});
