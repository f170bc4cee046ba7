import type { Command } from 'commander';

export function registerScheduler(program: Command): void {
  program.command('scheduler');
}
