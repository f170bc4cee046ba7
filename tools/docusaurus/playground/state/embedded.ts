import { Children, isValidElement, type ReactNode } from 'react';
import {
  checkedSettings,
  configFile,
  isFileName,
  type Settings,
  scriptFile,
  type Workspace,
} from './workspace.ts';

export interface PlaygroundProps extends Settings {
  script?: string;
  config?: string;
  /** YAML or JSON, or the values themselves. */
  params?: string | Record<string, unknown>;
  /** Modules and data, by path. */
  files?: Record<string, string>;
  /** What to show until Run is pressed. Default: the fences, or else a code block for each file. */
  preview?: ReactNode;
  /** Code fences, which are the files. */
  children?: ReactNode;
}

interface Fence {
  children?: ReactNode;
  className?: string;
  metastring?: string;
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

export function languageOf({ className }: Fence): string | undefined {
  return className?.match(/(?:^|\s)language-(\S+)/)?.[1];
}

/** The words after a fence's language. One with no `=` has an empty value. */
export function readMeta({ metastring = '' }: Fence): Map<string, string> {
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

function fencesIn(node: ReactNode): Fence[] {
  return Children.toArray(node).flatMap((child) => {
    if (!isValidElement<Fence>(child)) return [];
    const { children, metastring } = child.props;
    const isFence = typeof children === 'string' && (languageOf(child.props) || metastring);
    return isFence ? [child.props] : fencesIn(children);
  });
}

function fileOf(fence: Fence): string {
  const language = languageOf(fence) ?? '';
  const name = readMeta(fence).get('title') ?? fileByLanguage[language];
  if (name) return name;
  throw new Error(`<Playground>: the ${language} fence needs a file name, such as title="data/a.txt".`);
}

/** Throws for an author's mistake, which then fails the site's build. */
export function workspaceFromProps({
  script,
  config,
  params,
  files,
  children,
  preview: _,
  ...settings
}: PlaygroundProps): Workspace {
  const entries: [string, string | undefined][] = [
    [scriptFile, script ?? (typeof children === 'string' ? children : undefined)],
    [configFile, config],
    typeof params === 'object'
      ? ['params.json', `${JSON.stringify(params, null, 2)}\n`]
      : ['params.yaml', params],
    ...Object.entries(files ?? {}),
    ...fencesIn(children).map((fence): [string, string] => [fileOf(fence), fence.children as string]),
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
