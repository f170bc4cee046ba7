// Lets `npm test` and `npm start` work on a fresh clone, and keeps dist/ in step with tools/.
import { execFileSync, execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const changedAt = (file) => statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const options = { cwd: root, stdio: 'inherit' };

if (changedAt('node_modules/.package-lock.json') === 0) {
  execSync('npm ci --no-audit --no-fund', options);
} else {
  const builtAt = changedAt('dist/bin/demyst.js');
  const sources = readdirSync(path.join(root, 'tools'), { recursive: true });
  if (sources.some((file) => changedAt(path.join('tools', file)) > builtAt)) {
    execFileSync(process.execPath, ['scripts/compile.mjs'], options);
  }
}
