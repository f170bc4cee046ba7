import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cliArguments } from '../support/cli.ts';

/** A real `demyst scheduler` process on a free loopback port. */
export async function startSchedulerProcess(flags: string[] = []) {
  const child = spawn(process.execPath, [...cliArguments, 'scheduler', '--port', '0', ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(String(banner))?.[0];
  if (!url) throw new Error(`The scheduler did not start: ${banner}`);
  return {
    url,
    /** Resolves to the exit code. */
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
