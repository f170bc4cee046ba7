import path from 'node:path';
import { demyst } from '../../support/cli.ts';
import { sharedFolder } from '../../support/shared.ts';
import { buildSite } from './build.ts';
import { oncePerRun } from './once.ts';

const docsFolders = { nextflow: 'docs', incus: 'doc', z2jh: 'docs/source', attrs: 'docs', flask: 'docs' };

export const corpusDocs = (name: keyof typeof docsFolders) =>
  path.join(sharedFolder, 'corpus', name, docsFolders[name]);

/** The build of a real manual's migration, made once for all test files. */
export function builtCorpus(name: keyof typeof docsFolders, ...flags: string[]) {
  return oncePerRun(`corpus-${name}`, (folder) => {
    const site = path.join(folder, 'site');
    const { status, stdout, stderr } = demyst([
      'migrate',
      corpusDocs(name),
      '--out',
      site,
      '--old-url',
      'https://docs.example.org/en/latest/',
      ...flags,
    ]);
    if (status !== 0) throw new Error(stdout + stderr);
    return buildSite(site);
  });
}
