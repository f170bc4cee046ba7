import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../tools/io/package-root.ts';

/** Runs `demyst scheduler` on a free port until this process ends, and gives its URL. */
export async function startScheduler(): Promise<string> {
  const command = ['--import', 'tsx', 'tools/cli/main.ts', 'scheduler', '--port', '0'];
  const scheduler = spawn(process.execPath, command, {
    cwd: packageRoot(),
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
