import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import netlify from '../../../tools/docusaurus/hosting/netlify.ts';
import { netlifyConfig } from '../../../tools/migrate/assemble/scaffold/project.ts';
import { temporaryTree, writeTree } from '../../support/files.ts';
import { repositoryRoot } from '../../support/shared.ts';

afterEach(() => vi.unstubAllEnvs());

async function afterBuild(env: Record<string, string>) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const outDir = temporaryTree({ _headers: '', _redirects: '/a /b' });
  await netlify().postBuild?.({ outDir } as never);
  const read = (name: string) => readFileSync(path.join(outDir, name), 'utf8');
  return { headers: read('_headers'), redirects: read('_redirects') };
}

it.each([
  ['deploy-preview', '\n/*\n  X-Robots-Tag: noindex\n'],
  ['branch-deploy', '\n/*\n  X-Robots-Tag: noindex\n'],
  ['production', ''],
])('writes the headers of a %s build', async (CONTEXT, headers) => {
  expect(await afterBuild({ CONTEXT })).toMatchObject({ headers });
});

it('proxies to SCHEDULER_URL, after the rules that the site has', async () => {
  const { redirects } = await afterBuild({ SCHEDULER_URL: 'https://example.org/cws/' });
  expect(redirects).toBe('/a /b\n/api/scheduler/* https://example.org/cws/:splat 200\n');
  await expect(afterBuild({ SCHEDULER_URL: 'localhost:8080' })).rejects.toThrow(
    /must be an http or https URL/,
  );
});

describe.each([
  ['the website', readFileSync(path.join(repositoryRoot, 'netlify.toml'), 'utf8'), '.'],
  ['a migrated site', netlifyConfig, 'site'],
])('the ignore command of %s', (_, config, base) => {
  it('skips a build only when there is a cached one and nothing relevant has changed', () => {
    const repository = temporaryTree();
    const git = (...args: string[]) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], {
        cwd: repository,
        encoding: 'utf8',
      }).trim();
    const commit = (file: string) => {
      writeTree(repository, { [file]: file });
      git('add', '.');
      git('commit', '--no-gpg-sign', '-qm', file);
      return git('rev-parse', 'HEAD');
    };
    const skips = (CACHED_COMMIT_REF: string, COMMIT_REF: string) =>
      spawnSync('bash', ['-c', /^ignore = '(.*)'$/m.exec(config)?.[1] ?? ''], {
        cwd: path.join(repository, base),
        env: { ...process.env, CACHED_COMMIT_REF, COMMIT_REF },
      }).status === 0;

    git('init', '-q');
    const first = commit(`${base}/docs/a.mdx`);
    const unrelated = commit('test/a.test.ts');
    const relevant = commit(`${base}/docs/b.mdx`);
    expect(skips(first, unrelated)).toBe(true);
    expect(skips(unrelated, relevant)).toBe(false);
    expect(skips(relevant, relevant)).toBe(false);
    expect(skips('', relevant)).toBe(false);
  });
});

it('caches for ever only the files whose names are hashes', async () => {
  const hashed = `tide-${'0f'.repeat(16)}.png`;
  const files = ['js/main.1234abcd.js', 'logos/index.html', `images/${hashed}`, 'images/report-20240101.png'];
  const outDir = temporaryTree(Object.fromEntries(files.map((file) => [`assets/${file}`, ''])));
  await netlify().postBuild?.({ outDir } as never);
  expect(readFileSync(path.join(outDir, '_headers'), 'utf8').match(/^\/.*(?=\n.*immutable)/gm)).toEqual([
    `/assets/images/${hashed}`,
    '/assets/js/*',
  ]);
});
