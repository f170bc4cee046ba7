import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { type Contender, demystBin, Report, timeProcesses } from './support/index.ts';

const report = new Report('Reference pages');
const shared = process.env.DEMYST_SHARED ?? path.join(import.meta.dirname, '../../../shared');
const scratch = mkdtempSync(path.join(tmpdir(), 'demyst-bench-'));

/** The whole command, into an empty folder. */
function generating(input: string): Contender {
  const out = path.join(scratch, 'out');
  return {
    name: `demyst reference ${input}`,
    command: process.execPath,
    args: [demystBin, 'reference', input, '--out', out],
    before: () => rmSync(out, { recursive: true, force: true }),
  };
}

function timeInput(label: string, input: string | undefined, atMost: number, remedy: string): void {
  const [timing] = input && existsSync(input) ? timeProcesses([generating(input)]) : [];
  if (timing) report.target(label, timing.seconds, { atMost, unit: 's' });
  else report.skip(label, remedy);
}

/** Scopes of 20 options, each with a description of its own that needs parsing. */
function schemaOf(options: number): string {
  const objectOf = (count: number, member: (name: string) => object, prefix: string) => ({
    type: 'object',
    properties: Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`${prefix}${index}`, member(`${prefix}${index}`)]),
    ),
  });
  const scope = (outer: string) =>
    objectOf(20, (name) => ({ type: 'string', description: `Sets \`${name}\` for *${outer}*.` }), 'option');
  const file = path.join(scratch, `${options}.json`);
  writeFileSync(file, JSON.stringify(objectOf(options / 20, scope, 'scope')));
  return file;
}

try {
  timeInput(
    'CycloneDX 1.6',
    path.join(shared, 'schemas/cyclonedx-bom-1.6.schema.json'),
    1,
    'needs ../shared',
  );
  timeInput("Nextflow's sources", process.env.NEXTFLOW_CHECKOUT, 3, 'set NEXTFLOW_CHECKOUT');
  const [small, large] = timeProcesses([schemaOf(2000), schemaOf(20_000)].map(generating), { runs: 3 });
  if (small && large) {
    report.figure('20,000 options', large.seconds, 's');
    if (large.peakMegabytes) report.figure('20,000 options, peak memory', large.peakMegabytes, 'MB');
    report.target('Ten times the options', large.seconds / small.seconds, { atMost: 12, unit: 'x' });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
