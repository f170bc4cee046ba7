import { spawn } from 'node:child_process';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../tools/io/package-root.ts';

/** Runs `demyst scheduler` on a free port until this process ends, and gives its URL. */
export async function startScheduler(): Promise<string> {
  const cli = path.join(packageRoot(), 'dist/bin/demyst.js');
  const scheduler = spawn(process.execPath, [cli, 'scheduler', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.on('exit', () => scheduler.kill());
  for await (const line of createInterface(scheduler.stdout)) {
    console.log(line);
    const [url] = /http:\/\/\S+/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error('The demo scheduler stopped before it had started to listen.');
}
