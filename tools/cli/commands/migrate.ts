import { type Command, Option } from 'commander';
import { definitionForms } from '../../migrate/codemods/options.ts';
import { formatOption } from '../format-option.ts';
import type { MigrateFlags } from '../migrate/flags.ts';
import { tuneV8 } from '../migrate/tune-v8.ts';
import { repeated } from '../repeated.ts';
import { reportingFatal } from '../report-fatal.ts';

const names = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(',').map((name) => name.trim()),
];

const sphinxHelp = "read reST, autodoc and extensions through the project's own Sphinx, which runs conf.py";

function withSphinxOptions(command: Command): Command {
  return command
    .option(
      '--python <path>',
      "Sphinx's Python (default: the active environment's, a .venv nearby, or the PATH's)",
    )
    .option(
      '-D, --define <name=value>',
      'override a setting of conf.py, as sphinx-build does (repeatable)',
      repeated,
    )
    .option('-t, --tag <tag>', 'a tag for `only`, as sphinx-build takes it (repeatable)', repeated)
    .option('-c, --conf-dir <dir>', 'the folder of conf.py, if that is not the docs folder');
}

/** The flags that the commands share, since a branch must be converted as its site was. */
function withConversionOptions(command: Command): Command {
  return withSphinxOptions(command)
    .addOption(
      new Option('--definitions <form>', 'what definition lists become (default: headings)').choices(
        definitionForms,
      ),
    )
    .option('--inline-includes', 'paste included code, instead of importing its file')
    .option(
      '--keep-slugs',
      "keep every heading's GitHub-style slug as an anchor, also below myst_heading_anchors",
    )
    .option('--only <codemods>', 'run only these codemods, separated by commas', names)
    .option('--skip <codemods>', 'run all codemods but these', names)
    .option(
      '--inventory <name=objects.inv>',
      "link to another project's objects; add ,URL if conf.py lacks it (repeatable)",
      repeated,
    )
    .option('--run-conf', 'evaluate conf.py with Python, instead of only reading it')
    .option('--config <file>', 'the config file (default: the nearest demyst.config.ts, .js or .json)')
    .option('--strict', 'exit with 1 on warnings too')
    .option('--verbose', 'list every diagnostic, instead of the first of each kind')
    .addOption(formatOption());
}

export function registerMigrate(program: Command): void {
  const migrate = program
    .command('migrate')
    .description('convert a Sphinx and MyST manual to a Docusaurus site, or its pages to MDX')
    .argument('<paths...>', 'the docs folder; with --in-place, files and folders; or - for standard input')
    .option('-o, --out <site-dir>', 'the site to write, or to update while keeping your edits')
    .addOption(
      new Option('--into <site-dir>', 'add the manual to a Docusaurus site of your own').conflicts('out'),
    )
    .option('--route <path>', 'with --into, where the manual is served (default: /manual)')
    .addOption(
      new Option('--in-place', 'rewrite .md files as .mdx, with no site around them').conflicts([
        'out',
        'into',
        'route',
        'oldUrl',
        'baseUrl',
        'docsVersion',
      ]),
    )
    .option('--sphinx', sphinxHelp)
    .addOption(
      new Option('--sphinx-save <file>', 'run Sphinx, and save what it read in this file').conflicts(
        'sphinxLoad',
      ),
    )
    .option('--sphinx-load <file>', 'use a saved record in place of Sphinx, with no Python')
    .option('--dry-run', 'write nothing, and print a unified diff')
    .option('--force', 'replace files that are uncommitted, or that have no merge base')
    .option('--docs-version <name>', 'add the tree to an existing site as this old release')
    .option(
      '--old-url <url>',
      'an address of the old site, whose path must keep working (repeatable)',
      repeated,
    )
    .option(
      '--base-url <path>',
      'the path that the new site is served under (default: /, or a GitHub Pages project)',
    )
    .option('--root <dir>', 'read no file outside this folder (default: the git work tree)')
    .addOption(
      new Option('--from <syntax>', 'the syntax of standard input (default: detected)').choices([
        'myst',
        'mdx',
      ]),
    );
  withConversionOptions(migrate).action(async (paths: string[], flags: MigrateFlags) => {
    const { runMigrate } = await loadRunners();
    const run = (): Promise<number> => runMigrate(paths, flags);
    // Standard output is then for the page alone.
    process.exitCode = await (paths.includes('-') ? run() : reportingFatal(flags.format, run));
  });
  registerPort(program);
  registerApi(program);
}

function registerPort(program: Command): void {
  const port = program
    .command('port')
    .description('replay a branch that was written for the Sphinx manual onto the migrated site')
    .argument('<range>', 'FROM..TO, such as main..my-branch, or one commit')
    .argument('<docs-dir>', "the manual's folder in those commits; it need not exist any more")
    .option('-o, --out <site-dir>', 'the migrated site')
    .option('--route <path>', 'which manual, in a site that has several')
    .option('--docs-version <name>', 'port the changes to this old release')
    .option('--sphinx', sphinxHelp)
    .option('--dry-run', 'write nothing, and print a unified diff');
  withConversionOptions(port).action(async (range: string, source: string, flags: MigrateFlags) => {
    const { runPort } = await loadRunners();
    process.exitCode = await reportingFatal(flags.format, () => runPort(range, source, flags));
  });
}

function registerApi(program: Command): void {
  const api = program
    .command('api')
    .description(
      "regenerate a migrated site's API pages from the docstrings, and leave its other pages alone",
    )
    .argument('<docs-dir>', 'the folder with conf.py and the sources of the API pages')
    .option('-o, --out <site-dir>', 'the migrated site')
    .option('--route <path>', 'which manual, in a site that has several')
    .option('--dry-run', 'write nothing, and print a unified diff');
  withConversionOptions(api).action(async (source: string, flags: MigrateFlags) => {
    const { runApi } = await loadRunners();
    process.exitCode = await reportingFatal(flags.format, () => runApi(source, flags));
  });
}

function loadRunners(): Promise<typeof import('../migrate/run.ts')> {
  tuneV8();
  return import('../migrate/run.ts');
}
