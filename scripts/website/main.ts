// Runs a Docusaurus command on website/, after generating the pages that it needs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { generatedFolder, websiteFolder } from './folders.ts';
import { generate, regenerateOnEdit } from './generate.ts';
import { startScheduler } from './scheduler.ts';

const docusaurus = createRequire(import.meta.url).resolve('@docusaurus/core/bin/docusaurus.mjs');
const args = process.argv.slice(2);
const [command] = args;
const env = { ...process.env };

if (command === 'clear') rmSync(generatedFolder, { recursive: true, force: true });
else if (command !== 'serve') await generate();

if (command === 'start') {
  regenerateOnEdit();
  env.SCHEDULER_URL ||= await startScheduler();
}

const site = spawn(process.execPath, [docusaurus, ...args], { cwd: websiteFolder, env, stdio: 'inherit' });
// Ctrl-C reaches Docusaurus by itself, but a signal from another program does not.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => site.kill(signal));
const [code, signal] = (await once(site, 'exit')) as [number | null, NodeJS.Signals];
process.exit(code ?? 128 + constants.signals[signal]);
