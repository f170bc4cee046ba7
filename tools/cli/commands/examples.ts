import type { Command } from 'commander';
import type { ExamplesFlags } from '../examples/run.ts';
import { formatOption } from '../format-option.ts';
import { reportingFatal } from '../report-fatal.ts';

export function registerExamples(program: Command): void {
  program
    .command('examples')
    .description("run a site's Nextflow examples, and compare them with the output that its pages show")
    .argument('<site>', 'a Docusaurus site, a folder of its pages, or one page')
    .option('--mark', 'give each passing example a Run button, and add the plugin to the site')
    .option('--no-plugin', "with --mark, leave the site's config and package.json alone")
    .option('--dry-run', 'with --mark, write nothing, and print the diff')
    .option(
      '--source <dir>',
      "the Sphinx manual that has the examples' data (default: the one in the repository)",
    )
    .option('--quiet', 'list only the examples that need a look')
    .option('--strict', 'exit with 1 if any example fails or prints the wrong output, live or not')
    .addOption(formatOption())
    .action(async (site: string, flags: ExamplesFlags) => {
      const { runExamples } = await import('../examples/run.ts');
      process.exitCode = await reportingFatal(flags.format, () => runExamples(site, flags));
    });
}
