/** How a page's code blocks become a workspace. The site and `demyst examples` must agree on it. */
import {
  checkedSettings,
  configFile,
  isFileName,
  type Settings,
  scriptFile,
  type Workspace,
} from './workspace.ts';

export interface Embedding extends Settings {
  script?: string | undefined;
  config?: string | undefined;
  /** YAML or JSON, or the values themselves. */
  params?: string | Record<string, unknown> | undefined;
  /** Modules and data, by path. */
  files?: Record<string, string> | undefined;
  /** For `demyst examples`: do not run this one. */
  skip?: boolean | undefined;
  /** For `demyst examples`: this one is meant to end in an error. */
  fails?: boolean | undefined;
}

export interface Block {
  language: string | undefined;
  title: string | undefined;
  text: string;
}

const fileByLanguage: Record<string, string> = {
  nextflow: scriptFile,
  nf: scriptFile,
  groovy: configFile,
  yaml: 'params.yaml',
  yml: 'params.yaml',
  json: 'params.json',
};

const starter = `workflow {
    channel.of('Hello', 'world').view()
}
`;

export function isNextflow(language: string | null | undefined): boolean {
  return language === 'nextflow' || language === 'nf';
}

/** The words after a fence's language. One with no `=` has an empty value. */
export function readMeta(metastring = ''): Map<string, string> {
  const words = metastring.matchAll(/([^\s=]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g);
  return new Map(Array.from(words, (word) => [word[1] ?? '', word[2] ?? word[3] ?? word[4] ?? '']));
}

export function settingsFromMeta(meta: Map<string, string>): Settings {
  const number = (name: string): number | undefined => (meta.has(name) ? Number(meta.get(name)) : undefined);
  return {
    strategy: meta.get('strategy'),
    memoryPredictor: meta.get('memoryPredictor'),
    nodes: number('nodes'),
    cpus: number('cpus'),
    memory: number('memory'),
    seed: number('seed'),
    stubRun: meta.has('stubRun') || undefined,
  };
}

/** A script keeps its caption, such as `forecast.nf`, where no other file is the one to run. */
function namesOf(blocks: Block[], hasScript: boolean): string[] {
  const names = blocks.map(({ title, language = '' }) => title ?? fileByLanguage[language]);
  const script = blocks.length === 1 ? 0 : blocks.findIndex(({ language }) => isNextflow(language));
  const isCode = /^(nextflow|nf|groovy)$/.test(blocks[script]?.language ?? '');
  if (!hasScript && !names.includes(scriptFile) && isCode) names[script] = scriptFile;
  return names.map((name, index) => {
    if (name) return name;
    const { language = '' } = blocks[index] ?? {};
    throw new Error(`<Playground>: the ${language} fence needs a file name, such as title="data/a.txt".`);
  });
}

/** Throws for an author's mistake, which then fails the site's build. */
export function workspaceOf(
  { script, config, params, files = {}, skip: _skip, fails: _fails, ...settings }: Embedding,
  blocks: Block[],
): Workspace {
  const names = namesOf(blocks, script !== undefined || scriptFile in files);
  const entries: [string, string | undefined][] = [
    [scriptFile, script],
    [configFile, config],
    typeof params === 'object'
      ? ['params.json', `${JSON.stringify(params, null, 2)}\n`]
      : ['params.yaml', params],
    ...blocks.map(({ text }, index): [string, string] => [names[index] ?? '', text]),
    ...Object.entries(files),
  ];
  const all: Workspace['files'] = {};
  for (const [name, text] of entries) {
    if (text === undefined) continue;
    if (!isFileName(name))
      throw new Error(`<Playground>: "${name}" is not a relative path, such as data/a.txt.`);
    if (Object.hasOwn(all, name)) throw new Error(`<Playground> has ${name} twice. Give one another title.`);
    all[name] = text;
  }
  if (Object.keys(all).length === 0) all[scriptFile] = starter;
  if (!(scriptFile in all)) throw new Error(`<Playground> has no ${scriptFile}, the script that it runs.`);
  return { files: all, settings: checkedSettings(settings) };
}
