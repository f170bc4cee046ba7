import { existsSync } from 'node:fs';
import { parseDocument } from 'yaml';
import { Diagnostic } from '../../diagnostics/index.ts';
import { defaultExtensions } from '../../myst/index.ts';
import { type ExternalToc, readExternalToc } from '../../sphinx/external-toc.ts';
import { fromJupyterBook } from '../../sphinx/jupyter-book.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import { readConf } from '../../sphinx/read-conf.ts';
import { runConf } from '../../sphinx/run-conf.ts';
import { type ConfValues, type Settings, settingNames, toSettings } from '../../sphinx/settings.ts';
import type { SourceFolder } from './source-folder.ts';

export interface SettingsOptions {
  /** Settings by their names in `conf.py`. They win over the tree's own. */
  conf?: ConfValues | undefined;
  /** Evaluates `conf.py` with Python. */
  runConf?: boolean | undefined;
  /** With these, a computed `html_baseurl` is not missed. */
  oldUrls?: readonly string[] | undefined;
}

/** The files that mark a docs folder. */
export const settingsFiles = ['conf.py', '_toc.yml'];

const has = (source: SourceFolder, file: string): boolean => existsSync(source.locate(file));

/** Throws a `Diagnostic` when the settings cannot be read, since every page would then come out wrong. */
export function readSettings(
  source: SourceFolder,
  options: SettingsOptions,
  recorded?: ConfValues,
): Settings {
  const own = recorded ?? readValues(source, options);
  const given = options.conf && { myst_enable_extensions: defaultExtensions, ...options.conf };
  const settings = toSettings(own ? { ...own, ...options.conf } : given);
  source.encoding = settings.encoding;
  return settings;
}

function readValues(source: SourceFolder, options: SettingsOptions): ConfValues | undefined {
  if (has(source, 'conf.py')) {
    const text = source.readText('conf.py');
    return options.runConf
      ? runConf(source.locate('conf.py'), source.show('conf.py'))
      : readLiterals(source, text, options);
  }
  if (!has(source, '_toc.yml')) return undefined;
  const config = has(source, '_config.yml') ? readYaml(source, '_config.yml') : {};
  return fromJupyterBook(isDictionary(config) ? config : {});
}

function readLiterals(source: SourceFolder, text: string, options: SettingsOptions): ConfValues {
  const given = [...Object.keys(options.conf ?? {}), options.oldUrls?.length ? 'html_baseurl' : ''];
  const { values, computed, starImports, syntaxError } = readConf(text);
  const file = source.show('conf.py');
  const warn = (reason: string, line: number): void =>
    void source.diagnostics.push(new Diagnostic('computed-setting', reason, { file, line }));
  for (const [name, line] of computed) {
    if (settingNames.has(name) && !given.includes(name))
      warn(`conf.py computes ${name}, so its value is ${name in values ? 'incomplete' : 'unknown'}.`, line);
  }
  for (const line of starImports) warn('This import could set any setting.', line);
  if (syntaxError) warn('conf.py is not valid Python here, so settings may be missing.', syntaxError);
  // Reading the usual syntax is a smaller risk than showing it raw.
  const mayLackSyntax =
    computed.has('myst_enable_extensions') || (starImports.length > 0 && !values.myst_enable_extensions);
  return mayLackSyntax
    ? {
        ...values,
        myst_enable_extensions: [...new Set([values.myst_enable_extensions ?? [], defaultExtensions].flat())],
      }
    : values;
}

function readYaml(source: SourceFolder, path: string): unknown {
  const document = parseDocument(source.readText(path), { version: '1.1', uniqueKeys: false });
  const [problem] = document.errors;
  try {
    if (problem) throw problem;
    return document.toJS();
  } catch (error) {
    const { line, col: column } = problem?.linePos?.[0] ?? {};
    const reason = `This is not valid YAML: ${(error as Error).message.replace(/ at line .*/s, '')}.`;
    throw new Diagnostic('conf-failed', reason, { file: source.show(path), line, column });
  }
}

export function readToc(source: SourceFolder, { externalToc }: Settings): ExternalToc | undefined {
  if (!externalToc) return undefined;
  const data = readYaml(source, externalToc);
  try {
    return readExternalToc(data);
  } catch (error) {
    throw new Diagnostic('conf-failed', `Cannot use this table of contents: ${(error as Error).message}.`, {
      file: source.show(externalToc),
    });
  }
}
