import { appendFile } from 'node:fs/promises';
import path from 'node:path';
import type { Plugin } from '@docusaurus/types';

/** Where the site answers for the scheduler at `SCHEDULER_URL`. */
export const schedulerPath = '/api/scheduler';

function proxyRule(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Error(`SCHEDULER_URL must be an http or https URL, but is "${address}".`);
  }
  return `${schedulerPath}/* ${url.origin}${url.pathname.replace(/\/$/, '')}/:splat 200`;
}

/** Writes the rules that netlify.toml cannot hold: its own apply to every deploy, and take no variables. */
export default function netlify(): Plugin {
  const { CONTEXT, SCHEDULER_URL } = process.env;
  const proxy = SCHEDULER_URL && proxyRule(SCHEDULER_URL);
  return {
    name: 'netlify',
    async postBuild({ outDir }) {
      if (CONTEXT === 'deploy-preview' || CONTEXT === 'branch-deploy') {
        await appendFile(path.join(outDir, '_headers'), '\n/*\n  X-Robots-Tag: noindex\n');
      }
      if (proxy) await appendFile(path.join(outDir, '_redirects'), `\n${proxy}\n`);
    },
  };
}
