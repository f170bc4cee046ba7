import type { Command } from 'commander';

export function registerLineage(program: Command): void {
  program.command('lineage');
}
