// Lets `npm test` and `npm start` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const root = new URL('..', import.meta.url);

// npm writes this file last, so an install that was interrupted is run again.
if (!existsSync(new URL('node_modules/.package-lock.json', root))) {
  console.log('Installing the dependencies. This happens once, and takes a few minutes.');
  // No install script is needed, and those of just-bash's optional packages download and compile native code.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: root, stdio: 'inherit' });
}
