import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { corpusPython } from '../support/python.ts';
import { sharedFolder } from '../support/shared.ts';
import { type Contender, demystBin, Report, type Timing, timeProcesses } from './support/index.ts';
import { writeCopies } from './support/long-inputs.ts';

const flask = path.join(sharedFolder, 'corpus/flask');
const report = new Report('Migration through Sphinx');

function measure(python: string, scratch: string): void {
  const out = path.join(scratch, 'out');
  const before = (): void => rmSync(out, { recursive: true, force: true });
  const migration = (docs: string): Contender => ({
    name: 'demyst migrate --sphinx',
    command: process.execPath,
    args: [demystBin, 'migrate', docs, '--out', out, '--sphinx', '--python', python],
    before,
  });
  const docs = path.join(flask, 'docs');
  const html = {
    name: "Sphinx's HTML build",
    command: python,
    args: ['-Bm', 'sphinx', '-q', docs, out],
    before,
  };
  const [ours, theirs] = timeProcesses([migration(docs), html], { runs: 3 }) as [Timing, Timing];
  report.figure("demyst migrate --sphinx, on Flask's manual", ours.seconds, 's');
  report.figure(html.name, theirs.seconds, 's');
  report.target('  demyst over that', ours.seconds / theirs.seconds, { atMost: 1, unit: 'x' });

  // The manual includes files from above its folder.
  cpSync(flask, path.join(scratch, 'flask'), { recursive: true });
  const copies = writeCopies(path.join(scratch, 'flask/copies'), docs, 10);
  const [ten] = timeProcesses([migration(copies)], { runs: 1 }) as [Timing];
  report.figure('Ten times the pages', ten.seconds, 's');
  report.target('  over a tenth of that', ten.seconds / ours.seconds, { atMost: 11, unit: 'x' });
}

const python = existsSync(flask) && corpusPython();
if (python) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'demyst-bench-'));
  try {
    measure(python, scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
} else report.skip("Flask's manual", `needs ${flask}, and micromamba`);
