import type { Command } from 'commander';

export function registerReference(program: Command): void {
  program.command('reference');
}
