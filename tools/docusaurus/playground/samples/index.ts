import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import type { ViewName } from '../state/view-name.ts';

export interface Sample {
  /** Its folder, which `demyst run` can run too. */
  id: string;
  title: string;
  /** The one point that it makes, and what to try. */
  summary: string;
  /** Where that point shows after a run. */
  view: ViewName;
  files: Record<string, string>;
}

const catalogue: Omit<Sample, 'files'>[] = [
  {
    id: 'hello',
    title: 'Hello',
    summary:
      'A process runs once for each item of a channel, in a real shell. Add a greeting, and press Run.',
    view: 'Output',
  },
  {
    id: 'rna-seq',
    title: 'RNA-seq: order matters',
    summary:
      'First in, first out fills the cluster with quality checks while the long path waits. Run it, then press Compare, and find rank_min.',
    view: 'Timeline',
  },
  {
    id: 'memory',
    title: 'Memory prediction and retries',
    summary:
      'Each task asks for 12 GB, and the scheduler learns what it needs. One outlier is killed and tried again. Try another predictor.',
    view: 'Memory',
  },
  {
    id: 'records',
    title: 'Typed processes with records',
    summary:
      "A process names the fields that it needs, and their files are staged for it. Remove a sample's id to see the error.",
    view: 'Output',
  },
  {
    id: 'sample-sheet',
    title: 'A nested sample sheet',
    summary: 'A params file holds patients, their samples and their lanes. Add a lane in params.yaml.',
    view: 'Output',
  },
  {
    id: 'staging',
    title: 'Per-file staging',
    summary:
      'Three inputs have the same name, so a closure gives each its own: an extension of this playground. Remove the stage section to see them collide.',
    view: 'Output',
  },
  {
    id: 'hints',
    title: 'Hints',
    summary:
      'Hints speak to one executor, and the others ignore them. Here they set simulated runtimes. Change the one in nextflow.config.',
    view: 'Timeline',
  },
  {
    id: 'resume',
    title: 'Resume and lineage',
    summary:
      'Run it, change a word in one poem, and press Resume. Only the tasks that depend on that poem run again.',
    view: 'Lineage',
  },
];

export function readSamples(): Sample[] {
  return catalogue.map((sample) => {
    const folder = path.join(path.dirname(fileURLToPath(import.meta.url)), sample.id);
    const names = globSync('**/*', { cwd: folder }).sort();
    const read = (name: string): string => readFileSync(path.join(folder, name), 'utf8');
    return { ...sample, files: Object.fromEntries(names.map((name) => [name, read(name)])) };
  });
}
