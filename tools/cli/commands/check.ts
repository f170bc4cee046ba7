import type { Command } from 'commander';
import { hasFailure, type ReportFormat } from '../../diagnostics/index.ts';
import { formatOption } from '../format-option.ts';
import { reportingFatal } from '../report-fatal.ts';

interface CheckFlags {
  site?: string;
  component?: string[];
  strict?: boolean;
  format: ReportFormat;
}

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description('check that MDX pages compile and their links resolve, with no site build')
    .argument('<mdx-dir>', 'a folder of pages, a Docusaurus site, or one page')
    .option('--site <dir>', 'the site whose settings apply (default: the one that serves the pages)')
    .option(
      '--component <name>',
      'a global component that a plugin provides (repeatable)',
      (name: string, names: string[] = []) => [...names, ...name.split(',')],
    )
    .option('--strict', 'fail on warnings and TODO markers too')
    .addOption(formatOption())
    .action(async (target: string, { site, component, strict, format }: CheckFlags) => {
      const { checkMdx } = await import('../../verify/check/index.ts');
      const { formatCheck } = await import('../../verify/check/report.ts');
      const result = await reportingFatal(format, () => checkMdx(target, { site, components: component }));
      console.log(formatCheck(result, format));
      if (strict ? result.diagnostics.length > 0 : hasFailure(result.diagnostics)) process.exitCode = 1;
    });
}
