import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { type Contender, demystBin, Report, type Timing, timeProcesses } from './support/index.ts';
import { longBodies, writeCopies, writeOnePage } from './support/long-inputs.ts';

const shared = process.env.DEMYST_SHARED ?? path.join(import.meta.dirname, '../../../shared');
const manual = path.join(shared, 'corpus/nextflow/docs');
const scratch = mkdtempSync(path.join(tmpdir(), 'demyst-bench-'));
const out = path.join(scratch, 'out');
const report = new Report('Migration');

/** Each run starts with no output, so that none can reuse the last one's work. */
function cold(name: string, command: string, ...args: string[]): Contender {
  return { name, command, args, before: () => rmSync(out, { recursive: true, force: true }) };
}

const migration = (source: string): Contender =>
  cold('demyst migrate', process.execPath, demystBin, 'migrate', source, '--out', out);

const peer = (name: string, script: string): Contender =>
  cold(name, process.execPath, path.join(import.meta.dirname, 'peers', script), manual, out);

function show(label: string, { seconds, cpuSeconds, peakMegabytes }: Timing): void {
  const usage =
    cpuSeconds === undefined ? '' : `${cpuSeconds.toFixed(2)} s of CPU, ${peakMegabytes?.toFixed(0)} MB`;
  report.figure(label, seconds, 's', usage);
}

function raceThePeers(): void {
  const sphinx = cold("Sphinx's HTML build", path.join(shared, 'yardstick/sphinx-html'), manual, out);
  const hasSphinx = spawnSync(sphinx.command, sphinx.args).status === 0;
  const rivals = [
    { contender: peer('remark-parse + gfm + stringify', 'remark.mjs'), atMost: 0.8 },
    { contender: peer('myst-parser + myst-to-md', 'myst-to-md.mjs'), atMost: 0.7 },
    ...(hasSphinx ? [{ contender: sphinx, atMost: 0.27 }] : []),
  ];
  const [ours, ...theirs] = timeProcesses([migration(manual), ...rivals.map(({ contender }) => contender)]);
  if (!ours) return;
  show('demyst migrate, on the Nextflow manual', ours);
  rivals.forEach(({ contender, atMost }, index) => {
    const timing = theirs[index] as Timing;
    show(contender.name, timing);
    report.target('  demyst over that', ours.seconds / timing.seconds, { atMost, unit: 'x' });
  });
  if (!hasSphinx) report.skip(sphinx.name, `${sphinx.command} --help lists what it needs`);
  if (ours.peakMegabytes === undefined) report.skip('Peak memory', 'needs GNU time');
  else report.target('Peak memory', ours.peakMegabytes, { atMost: 300, unit: 'MB' });
}

function scale(label: string, small: string, large: string, megabytes?: number): void {
  const [one, ten] = timeProcesses([migration(small), migration(large)], { runs: 3 }) as [Timing, Timing];
  show(label, ten);
  report.target('  over a tenth of that', ten.seconds / one.seconds, { atMost: 11, unit: 'x' });
  if (megabytes && ten.peakMegabytes)
    report.target('  peak memory', ten.peakMegabytes, { atMost: megabytes, unit: 'MB' });
}

try {
  if (existsSync(manual)) {
    raceThePeers();
    scale('Ten times the pages', manual, writeCopies(path.join(scratch, 'copies'), manual, 10), 350);
  } else report.skip('The Nextflow manual', `there is no ${manual}`);

  for (const [name, body] of Object.entries(longBodies)) {
    const page = (items: number): string => writeOnePage(path.join(scratch, `${name}-${items}`), body(items));
    scale(`One ${name} of 10,000 items`, page(1000), page(10_000), 300);
  }

  const help = cold('demyst --help', process.execPath, demystBin, '--help');
  const [{ seconds }] = timeProcesses([help], { runs: 15 }) as [Timing];
  report.target(help.name, seconds * 1000, { atMost: 150, unit: 'ms' });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
