import { createTwoFilesPatch } from 'diff';
import { UsageError } from '../../diagnostics/index.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import { recordDifferences } from '../../pipeline/lineage/differences.ts';
import { findRecords, lineageGraph, rerunTasks } from '../../pipeline/lineage/query.ts';
import type { LineageRecord, RunCache } from '../../pipeline/lineage/records.ts';
import { readCache } from './cache-file.ts';

/** A hash may be cut short, and a run may go by its name. */
function lookUp({ records, runs }: RunCache, given: string): { lid: string; record: LineageRecord } {
  const named = runs.findLast(({ name }) => name === given)?.lid ?? given;
  const [, hash = '', file = ''] = /^(?:lid:\/\/)?([^/]*)(.*?)\/?$/s.exec(named) ?? [];
  const found = Object.entries(records).filter(
    ([lid]) => lid.startsWith(`lid://${hash}`) && lid.replace(/^lid:\/\/\w+/, '') === file,
  );
  const [first, second] = found;
  if (!first || !hash)
    throw new Error(`There is no record ${given} in this folder. "demyst lineage list" shows the runs.`);
  if (second) throw new Error(`${given} is the start of ${found.length} addresses. Give more of it.`);
  return { lid: first[0], record: first[1] };
}

function asJson(record: LineageRecord): string {
  return `${JSON.stringify(record, null, 2)}\n`;
}

export function list(): void {
  const { runs } = readCache();
  if (runs.length === 0) {
    console.error('No run is recorded in this folder.');
    return;
  }
  const rows = [
    ['RUN NAME', 'STATUS', 'TASKS', 'SCRIPT', 'LINEAGE ID'],
    ...runs.map(({ name, status, tasks, script, lid }) => [name, status, String(tasks.length), script, lid]),
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  for (const row of rows)
    console.log(
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    );
}

export function view(lid: string): void {
  process.stdout.write(asJson(lookUp(readCache(), lid).record));
}

export function find(words: string[]): void {
  const conditions = words.map((word): [string, string] => {
    const [, field, value = ''] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    if (!field)
      throw new UsageError(`"${word}" is not a condition. Write field=value, such as type=TaskRun.`);
    return [field, value];
  });
  const found = findRecords(readCache(), conditions);
  if (found.length === 0) console.error('No record matches.');
  else console.log(found.join('\n'));
}

export function diff(beforeLid: string, afterLid: string): void {
  const cache = readCache();
  const [before, after] = [lookUp(cache, beforeLid), lookUp(cache, afterLid)];
  const [old, current] = [asJson(before.record), asJson(after.record)];
  const reruns = rerunTasks(cache, before.lid, after.lid).map(
    ({ name, reasons }) => `${name} ran again: ${reasons.join(' ')}`,
  );
  const reasons = [...recordDifferences(before.record, after.record), ...reruns];
  if (reasons.length > 0) console.log(`${reasons.join('\n')}\n`);
  if (old === current) console.log('The records are the same.');
  else process.stdout.write(createTwoFilesPatch(before.lid, after.lid, old, current).replace(/^=+\n/, ''));
}

export async function render(given: string, file: string): Promise<void> {
  const { lineagePage } = await import('./lineage-page.ts');
  const cache = readCache();
  const { lid } = lookUp(cache, given);
  writeAtomic(file, lineagePage(lid, lineageGraph(cache, lid)));
  console.log(`Wrote ${file}`);
}
