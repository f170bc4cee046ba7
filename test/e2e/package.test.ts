import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import lockfile from '../../package-lock.json' with { type: 'json' };
import { temporaryTree, writeTree } from '../support/files.ts';
import { installPackage } from './support/package.ts';

const project = temporaryTree({
  'package.json': '{"type": "module"}',
  'docs/index.md': '# Home\n\n:::{versionadded} 2.0\n:::\n',
});
let installed: string;

beforeAll(() => {
  installed = installPackage(project);
});

function node(...args: string[]) {
  // The test runner's NODE_PATH may lead back to this repository's packages.
  const env = { ...process.env, NODE_PATH: '' };
  return spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
}

it('migrates a tree with the installed command', () => {
  const command = path.join(installed, manifest.bin.demyst);
  expect(node(command, 'migrate', 'docs', '--out', 'site')).toMatchObject({ status: 0 });
  const read = (file: string) => readFileSync(path.join(project, 'site', file), 'utf8');
  expect(read('docs/index.mdx')).toContain('<AddedInVersion version="2.0" />');
  expect(read('src/components/VersionTag.tsx')).toContain('export function AddedInVersion');
});

it('can be imported without Docusaurus or React', () => {
  writeTree(project, {
    'use.js': "import {convertText} from 'demyst'; console.log(convertText('A {b}').mdx.trim());",
  });
  expect(node('use.js')).toMatchObject({ stderr: '', stdout: 'A \\{b}\n' });
});

it('has types that resolve', () => {
  const compilerOptions = { module: 'nodenext', strict: true, noEmit: true, types: [] };
  writeTree(project, {
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['typed.ts'] }),
    'typed.ts': `import {convertText} from 'demyst';
export const mdx: string = convertText('A').mdx;
// @ts-expect-error
export const wrong: number = convertText('A').mdx;
`,
  });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  expect(node(tsc)).toMatchObject({ stdout: '', status: 0 });
});

it('pulls in neither Docusaurus nor React', () => {
  const needed = Object.entries(lockfile.packages)
    .filter(([, entry]) => !('dev' in entry || 'devOptional' in entry))
    .map(([folder]) => folder);
  expect(needed).toContain('node_modules/unified');
  expect(needed.filter((folder) => /\/(react|react-dom|@docusaurus\/.*)$/.test(folder))).toEqual([]);
});

it('brings no install script', () => {
  const needed = Object.entries(lockfile.packages).filter(
    ([folder, entry]) => folder && !('dev' in entry || 'devOptional' in entry),
  );
  expect(needed.filter(([, entry]) => 'hasInstallScript' in entry)).toEqual([]);
});

it('draws icons, checks maths, reads a config and runs a pipeline with only the packages that it bundles', () => {
  writeTree(project, {
    'more/index.md': '# Home\n\n{octicon}`bug` and $\\ce{H2O}$, not $\\nope$\n',
    'more/conf.py': "myst_enable_extensions = ['dollarmath']",
    'more/demyst.config.json': '{"definitions": "dl"}',
    'main.nf':
      "process HI {\n output:\n stdout\n script:\n 'echo hi | tr a-z A-Z'\n}\nworkflow { HI().view() }\n",
    'plan.js': `import {loadConfig, planMigration} from 'demyst';
const {docs, diagnostics} = planMigration({...(await loadConfig('more/demyst.config.json')), source: 'more'});
console.log(docs[0].contents.includes('<svg'), diagnostics.map(({ruleId}) => ruleId).join());`,
  });
  expect(node('plan.js')).toMatchObject({ stderr: '', stdout: 'true math-unsupported\n' });
  const command = path.join(installed, manifest.bin.demyst);
  expect(node(command, 'migrate', 'more', '--out', 'more-site').stdout).toContain('math-unsupported');
  expect(node(command, 'run', 'main.nf').stdout).toContain('HI\n');
});
