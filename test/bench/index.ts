import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import path from 'node:path';

const folder = import.meta.dirname;
const suites = readdirSync(folder)
  .filter((name) => name.endsWith('.ts') && name !== 'index.ts')
  .map((name) => path.basename(name, '.ts'));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : suites;

const unknown = chosen.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${suites.join(', ')}.`);
  process.exit(2);
}

const machine = `${availableParallelism()} cores of ${cpus()[0]?.model ?? 'an unknown processor'}`;
console.log(`Node ${process.versions.node} on ${machine}, load ${loadavg()[0]?.toFixed(2)}`);

// A process for each suite, so that one's heap and compiled code cannot help or hinder the next.
const failed = chosen.filter((name) => {
  const script = path.join(folder, `${name}.ts`);
  return spawnSync(process.execPath, [...process.execArgv, script], { stdio: 'inherit' }).status !== 0;
});
if (failed.length > 0) {
  console.error(`\nMissed a target or failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}
