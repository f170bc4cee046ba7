import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { demystBin, Report, timeProcesses } from './support/index.ts';

const report = new Report("Nextflow's manual, after its migration");
const checkout = process.env.NEXTFLOW_CHECKOUT;

function measure(checkout: string, site: string): void {
  const demyst = (...args: string[]): string =>
    execFileSync(process.execPath, [demystBin, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const migrate = (): void => {
    rmSync(site, { recursive: true, force: true });
    demyst('migrate', path.join(checkout, 'docs'), '--out', site);
  };
  const sync = ['reference', checkout, '--sync', path.join(site, 'docs/reference')];
  const examples = ['examples', site, '--source', path.join(checkout, 'docs')];
  const contenders = [sync, examples, [...examples, '--mark']].map((args, index) => ({
    name: `demyst ${args.join(' ')}`,
    command: process.execPath,
    args: [demystBin, ...args],
    before: index === 0 ? migrate : undefined,
  }));
  const [synced, tested, marked] = timeProcesses(contenders, { runs: 3 });
  if (!synced || !tested || !marked) return;
  report.figure('reference --sync', synced.seconds, 's');
  report.target('examples', tested.seconds, { atMost: 20, unit: 's' });
  report.target('examples --mark', marked.seconds, { atMost: 20, unit: 's' });
  const results: { live: boolean; outcome: string }[] = JSON.parse(
    demyst(...examples, '--format', 'json'),
  ).examples;
  const live = results.filter(({ live, outcome }) => live && outcome === 'passed');
  report.target('Live examples that pass', live.length, { atLeast: 150 });
}

if (checkout) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'demyst-bench-'));
  try {
    measure(checkout, path.join(scratch, 'site'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
} else report.skip('examples', 'set NEXTFLOW_CHECKOUT');
