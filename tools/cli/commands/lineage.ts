import type { Command } from 'commander';

const load = (): Promise<typeof import('../pipeline/lineage.ts')> => import('../pipeline/lineage.ts');

export function registerLineage(program: Command): void {
  const lineage = program
    .command('lineage')
    .description('Inspect the runs, tasks and files that "demyst run" recorded in this folder.');
  lineage
    .command('list')
    .description('List the runs, oldest first.')
    .action(async () => (await load()).list());
  lineage
    .command('view')
    .description('Print a record as JSON.')
    .argument('<lid>', 'a lid:// address, or the start of one')
    .action(async (lid: string) => (await load()).view(lid));
  lineage
    .command('find')
    .description('Print the addresses of the records that meet every condition.')
    .argument('<conditions...>', 'field=value, such as type=TaskRun')
    .action(async (conditions: string[]) => (await load()).find(conditions));
  lineage
    .command('diff')
    .description('Compare two records, and say why a task ran again.')
    .argument('<before>', 'the address of a run, a task or a file')
    .argument('<after>', 'the address of another')
    .action(async (before: string, after: string) => (await load()).diff(before, after));
  lineage
    .command('render')
    .description('Draw all that a record was made from, as an HTML page.')
    .argument('<lid>', 'the address of a run, a task or a file')
    .argument('[file]', 'where to write the page', 'lineage.html')
    .action(async (lid: string, file: string) => (await load()).render(lid, file));
}
