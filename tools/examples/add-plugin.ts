import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { modify, type ParseError, parse } from 'jsonc-parser';
import { globSync } from 'tinyglobby';
import { Diagnostic } from '../diagnostics/index.ts';
import { writeAtomic } from '../io/write-atomic.ts';
import { testedVersions } from '../migrate/assemble/scaffold/project.ts';
import { addUnder } from '../migrate/write/host/script.ts';
import { TextFile } from '../reference/input/page.ts';
import { shownPath } from '../reference/input/parse-data.ts';
import { OwnPackage } from './own-package.ts';

export interface PluginSetup {
  /** The config and package.json, as they should be. */
  files: TextFile[];
  /** The copy of demyst, if the site needs a new one, and the one that it replaces. */
  archive?: { file: string; replaces: string | undefined; pack: () => Uint8Array } | undefined;
}

const ownArchive = /^file:(vendor\/demyst-[\w.+-]+-[\da-f]{8}\.tgz)$/;

/** What a site needs for live examples. Throws a `Diagnostic` if its config cannot be edited safely. */
export function planPlugin(configFile: string, importsData: boolean): PluginSetup {
  const site = path.dirname(configFile);
  const config = withPlugin(TextFile.read(configFile));
  let manifest = TextFile.read(path.join(site, 'package.json'));
  const errors: ParseError[] = [];
  const parsed = parse(manifest.text, errors);
  if (errors[0]) {
    const place = { file: shownPath(manifest.file), line: manifest.lineAt(errors[0].offset) };
    throw new Diagnostic('plugin-not-added', 'This is not valid JSON.', { ...place, remedy: 'Correct it.' });
  }
  const sectionOf = (name: string): string =>
    parsed?.devDependencies?.[name] ? 'devDependencies' : 'dependencies';
  const versionOf = (name: string): string | undefined => parsed?.[sectionOf(name)]?.[name];
  const depend = (name: string, version: string): void => {
    manifest = withDependency(manifest, sectionOf(name), name, version);
  };

  if (importsData && !versionOf('raw-loader')) depend('raw-loader', testedVersions['raw-loader']);
  const [, earlier] = ownArchive.exec(versionOf('demyst') ?? '') ?? [];
  // The owner may get demyst in a way of their own.
  if (versionOf('demyst') && !earlier) return { files: [config, manifest] };
  // The examples passed in this demyst, so it is the one that readers must get.
  const own = new OwnPackage();
  const name = `vendor/${own.archiveName}`;
  if (earlier !== name) depend('demyst', `file:${name}`);
  const file = path.join(site, name);
  const replaces = earlier && earlier !== name ? path.join(site, earlier) : undefined;
  const archive = existsSync(file) && !replaces ? undefined : { file, replaces, pack: () => own.pack() };
  return { files: [config, manifest], archive };
}

function withPlugin(config: TextFile): TextFile {
  const { text, file } = config;
  if (/^(?!\s*\/\/).*['"`]demyst\/docusaurus['"`]/m.test(text)) return config;
  const site = path.dirname(file);
  const isRouteTaken =
    globSync(['{docs,src/pages}/playground{.*,/**}'], { cwd: site, expandDirectories: false }).length > 0;
  // A migrated site's Netlify plugin makes a proxy for this variable.
  const proxy = text.includes('hosting/netlify') ? " && '/api/scheduler'" : '';
  const options = [
    `schedulerUrl: process.env.SCHEDULER_URL${proxy}`,
    ...(isRouteTaken ? ["playgroundPath: '/nextflow-playground'"] : []),
  ];
  const entry = `['demyst/docusaurus', {${options.join(', ')}}]`;
  const edited = addUnder(text, ['plugins'], entry);
  if (edited === undefined) {
    throw new Diagnostic(
      'plugin-not-added',
      "The site's list of plugins is computed, so it cannot be edited safely.",
      {
        file: shownPath(file),
        remedy: `Add ${entry} to it, and run the command again.`,
      },
    );
  }
  let start = 0;
  while (start < text.length && text[start] === edited[start]) start++;
  return config.edited([
    { start, end: start, text: edited.slice(start, start + edited.length - text.length) },
  ]);
}

function withDependency(manifest: TextFile, section: string, name: string, version: string): TextFile {
  const [indent = '  '] = /(?<=\n)[ \t]+/.exec(manifest.text) ?? [];
  const edits = modify(manifest.text, [section, name], version, {
    formattingOptions: { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: '\n' },
    // Where npm would put it.
    getInsertionIndex: (names) =>
      names.includes('name') ? names.length : names.filter((one) => one < name).length,
  });
  return manifest.edited(
    edits.map(({ offset, length, content }) => ({ start: offset, end: offset + length, text: content })),
  );
}

/** The archive goes first, and the old one last, so that package.json never names one that is absent. */
export function applyPlugin({ files, archive }: PluginSetup, diagnostics: Diagnostic[]): void {
  if (archive) writeAtomic(archive.file, archive.pack());
  for (const file of files.toReversed()) file.save();
  if (!archive) return;
  if (archive.replaces) rmSync(archive.replaces, { force: true });
  const isIgnored = (file: string): boolean =>
    spawnSync('git', ['check-ignore', '-q', file], { cwd: path.dirname(file) }).status === 0;
  if (isIgnored(archive.file) && !files.some(({ file }) => isIgnored(file))) {
    const file = shownPath(archive.file);
    diagnostics.push(
      new Diagnostic('package-ignored', `Git ignores ${file}, and the site needs it to install.`, { file }),
    );
  }
}
