import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { type MigrateOptions, migrate } from '../../../tools/migrate/index.ts';
import { temporaryTree, writeTree } from '../../support/files.ts';

const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>\n';

export const manual = {
  'docs/conf.py': "project = 'Tides'\nextensions = ['myst_parser']\n",
  'docs/index.md': '# Tides\n\nA tool for harbours.\n\n```{toctree}\nrun\nports\nlimits\n```\n',
  'docs/run.md': `# Run

Start it once a day, before the first boat leaves.

![A chart](chart.svg)

(retries)=
## Retries

It reads one of the [ports](ports.md), and then it waits for an answer.

It tries three times before it gives up for the day.
`,
  'docs/chart.svg': picture,
  'docs/ports.md': '# Ports\n\nAny port will do.\n\nSee {ref}`retries`.\n\nThe list grows each year.\n',
  'docs/limits.md': '# Limits\n\nTwelve at most.\n\nAsk for more if you need them.\n',
};

/** A folder with a manual in docs/, and the means to change it and its site. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const cwd = temporaryTree({ ...manual, ...files });
  const at = (name: string) => path.join(cwd, name);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], {
      cwd,
      encoding: 'utf8',
    }).trim();
  return {
    cwd,
    at,
    read,
    git,
    has: (name: string) => existsSync(at(name)),
    write: (more: Record<string, string | Uint8Array>) => writeTree(cwd, more),
    remove: (name: string) => rmSync(at(name), { recursive: true }),
    edit(name: string, from: string | RegExp, to: string) {
      expect(read(name)).toMatch(from);
      writeTree(cwd, { [name]: read(name).replace(from, to) });
    },
    move(from: string, to: string) {
      mkdirSync(path.dirname(at(to)), { recursive: true });
      renameSync(at(from), at(to));
    },
    commit() {
      git('add', '-A');
      git('commit', '--no-gpg-sign', '-qm', 'A change');
    },
    async migrate(options: Partial<MigrateOptions> = {}) {
      const result = await migrate({ source: at('docs'), out: at('site'), ...options });
      return { ...result, rules: result.diagnostics.map(({ ruleId }) => ruleId) };
    },
  };
}

export async function migratedProject(files: Record<string, string | Uint8Array> = {}) {
  const made = project(files);
  expect((await made.migrate()).rules).toEqual([]);
  return made;
}
