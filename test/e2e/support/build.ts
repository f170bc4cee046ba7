import { execFile } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { oncePerRun } from './once.ts';

const root = fileURLToPath(new URL('../../..', import.meta.url));

function run(args: string[], cwd: string, env: NodeJS.ProcessEnv) {
  // The test runner's NODE_ENV would make a development build. The heap is the one that netlify.toml allows.
  const settings = { NODE_ENV: 'production', NODE_OPTIONS: '--max-old-space-size=2048', ...env };
  return new Promise<void>((resolve, reject) => {
    execFile(process.execPath, args, { cwd, env: { ...process.env, ...settings } }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(),
    );
  });
}

/** Builds a migrated site with this repository's packages, and gives the folder of the build. */
export async function buildSite(site: string, env: NodeJS.ProcessEnv = {}) {
  const packages = path.join(site, 'node_modules');
  if (!existsSync(packages)) symlinkSync(path.join(root, 'node_modules'), packages, 'junction');
  // The bundler's cache would pile up in this repository's node_modules, for a site that is built once.
  const settings = { DOCUSAURUS_NO_PERSISTENT_CACHE: 'true', ...env };
  await run([path.join(packages, '@docusaurus/core/bin/docusaurus.mjs'), 'build'], site, settings);
  return path.join(site, 'build');
}

/** The website, built once for all test files. Its playground looks for a scheduler at /api/scheduler. */
export async function builtWebsite() {
  return (
    process.env.DEMYST_WEBSITE_BUILD ??
    oncePerRun('website', async (folder) => {
      const out = path.join(folder, 'build');
      await run(['scripts/website.mjs', 'build', '--out-dir', out], root, {
        SCHEDULER_URL: 'http://127.0.0.1:8080',
      });
      return out;
    })
  );
}
