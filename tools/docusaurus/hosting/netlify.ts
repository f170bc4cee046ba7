import { existsSync, readdirSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import path from 'node:path';
import type { Plugin } from '@docusaurus/types';
import { BuildFolder } from './build-folder.ts';
import { addRules } from './redirects.ts';

/** Where the site answers for the scheduler at `SCHEDULER_URL`. */
export const schedulerPath = '/api/scheduler';

function proxyRule(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Error(`SCHEDULER_URL must be an http or https URL, but is "${address}".`);
  }
  return `${schedulerPath}/* ${url.origin}${url.pathname.replace(/\/$/, '')}/:splat 200`;
}

/** As the bundler names scripts, styles and the files that pages import. */
const hasHash = /\.[\da-f]{8}\.(js|css)(\.LICENSE\.txt|\.map)?$|-[\da-f]{16,}\.(?!html)\w+$/;

/** The paths that never change their contents. A manual may have pages or files of its own under /assets/. */
function hashedPaths(outDir: string, folder: string): string[] {
  if (!existsSync(path.join(outDir, folder))) return [];
  const entries = readdirSync(path.join(outDir, folder), { withFileTypes: true });
  const hashed = entries.filter((entry) => entry.isFile() && hasHash.test(entry.name));
  if (hashed.length > 0 && hashed.length === entries.length) return [`${encodeURI(folder)}/*`];
  return [
    ...hashed.map(({ name }) => encodeURI(`${folder}/${name}`)),
    ...entries.flatMap((entry) =>
      entry.isDirectory() ? hashedPaths(outDir, `${folder}/${entry.name}`) : [],
    ),
  ];
}

/** Writes the rules that netlify.toml cannot hold: its own apply to every deploy, and take no variables. */
export default function netlify(): Plugin {
  const { CONTEXT, SCHEDULER_URL } = process.env;
  const proxy = SCHEDULER_URL && proxyRule(SCHEDULER_URL);
  return {
    name: 'netlify',
    async postBuild({ outDir, baseUrl }) {
      const forever = 'Cache-Control: public, max-age=31536000, immutable';
      const cached = hashedPaths(outDir, '/assets').map((pattern) => `\n${pattern}\n  ${forever}\n`);
      await appendFile(path.join(outDir, '_headers'), cached.join(''));
      if (CONTEXT === 'deploy-preview' || CONTEXT === 'branch-deploy') {
        await appendFile(path.join(outDir, '_headers'), '\n/*\n  X-Robots-Tag: noindex\n');
      }
      if (proxy) addRules(new BuildFolder(outDir, baseUrl), [proxy.split(' ')]);
    },
  };
}
