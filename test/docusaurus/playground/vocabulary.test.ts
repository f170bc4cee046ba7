import { expect, test } from 'vitest';
import { wordsAt } from '../../../tools/docusaurus/playground/editor/vocabulary.ts';

const labels = (file, before) => wordsAt(file, before).map(({ label }) => label);

test.each([
  ['main.nf', 'process A {\n  ', 'maxRetries'],
  ['main.nf', 'process A { ', 'cpus'],
  ['main.nf', 'process A {\n  memory { 1.GB }\n  tag "}" // }\n  ', 'cpus'],
  ['main.nf', "process A {\n  hints 'demo/runtime': 1.s,\n    '", 'demo/peakMemory'],
  ['nextflow.config', '', 'cws.strategy'],
  ['nextflow.config', '', 'process.cpus'],
  ['nextflow.config', 'cws {\n  ', 'strategy'],
  ['nextflow.config', "process {\n  withName: 'A' {\n    ", 'memory'],
  ['nextflow.config', 'profiles {\n  big {\n    demo {\n', 'nodes'],
])('%s after %j offers %s', (file, before, label) => {
  expect(labels(file, before)).toContain(label);
});

test.each([
  ['main.nf', 'workflow {\n  '],
  ['main.nf', 'process A {\n  input:\n  '],
  ['main.nf', 'process A {\n  memory { '],
  ['main.nf', 'process A {\n  // '],
  ['main.nf', "process A {\n  tag '"],
  ['main.nf', 'process A {\n}\n'],
  ['nextflow.config', 'params {\n  '],
  ['params.yaml', ''],
])('%s after %j offers nothing', (file, before) => {
  expect(labels(file, before)).toEqual([]);
});
