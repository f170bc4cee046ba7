import prism from 'prismjs/components.js';

interface Grammar {
  alias?: string | string[];
  require?: string | string[];
}

export interface Languages {
  /** Prism's grammars to load, each after those that it extends. */
  grammars: string[];
  /** Names that the pages use and Prism does not know, with the grammar for each. */
  aliases: Record<string, string>;
}

const known = new Map(Object.entries<Grammar>(prism.languages).filter(([name]) => name !== 'meta'));

/** Pygments' names for languages that Prism knows by another. */
const pygmentsNames: Record<string, string[]> = {
  bash: ['zsh', 'ksh'],
  batch: ['bat', 'dosbatch', 'winbatch'],
  cpp: ['c++', 'cuda'],
  csharp: ['c#'],
  diff: ['udiff', 'patch'],
  go: ['golang'],
  hcl: ['terraform', 'tf'],
  ini: ['cfg', 'dosini'],
  json5: ['jsonc'],
  django: ['jinja', 'html+jinja', 'html+django'],
  makefile: ['make', 'mf'],
  markdown: ['myst', 'mdx'],
  objectivec: ['objective-c'],
  powershell: ['ps1', 'pwsh', 'posh'],
  protobuf: ['proto'],
  python: ['python3', 'py3', 'pycon', 'ipython', 'ipython3'],
  rest: ['rst', 'restructuredtext'],
  rust: ['rs'],
  'shell-session': ['console', 'bash-session'],
  sql: ['mysql', 'postgresql', 'postgres', 'psql'],
  yaml: ['yaml+jinja'],
};

/** Docusaurus's own Prism has these. Loading one again would undo what others have added to it. */
const preloaded = new Set(['markup', 'css', 'clike', 'javascript']);

const list = (value: string | string[] = []): string[] => [value].flat();

function prismName(name: string): string | undefined {
  if (known.has(name)) return name;
  return [...known].find(([, grammar]) => list(grammar.alias).includes(name))?.[0];
}

/** A language that Prism lacks is left out, and shows as plain text. */
export function resolveLanguages(names: string[]): Languages {
  const grammars = new Set<string>();
  const aliases: Record<string, string> = {};
  const load = (name: string): void => {
    list(known.get(name)?.require).forEach(load);
    if (!preloaded.has(name)) grammars.add(name);
  };

  // The site's Nextflow grammar extends Groovy's.
  for (const name of ['groovy', ...names.map((written) => written.toLowerCase())].sort()) {
    const own = prismName(name);
    const grammar = own ?? Object.keys(pygmentsNames).find((key) => pygmentsNames[key]?.includes(name));
    if (!grammar) continue;
    load(grammar);
    if (!own) aliases[name] = grammar;
  }
  return { grammars: [...grammars], aliases };
}
