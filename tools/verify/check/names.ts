import { runInNewContext } from 'node:vm';
import type { Program } from 'estree';
import { createVisitors } from 'estree-util-scope';
import { visit } from 'estree-util-visit';

export interface NameUse {
  name: string;
  line: number | undefined;
  column: number | undefined;
  isTag: boolean;
  /** It may run only in a browser, such as on a click. */
  inFunction: boolean;
}

export interface ProgramFacts {
  defined: string[];
  /** Names that the program uses and does not define. */
  free: NameUse[];
  /** What it imports or requires. */
  requests: { request: string; line: number | undefined; column: number | undefined }[];
}

const language: string[] = runInNewContext('Object.getOwnPropertyNames(globalThis)');
const everywhere = new Set([
  ...language,
  'URL',
  'URLSearchParams',
  'require',
  'process',
  'fetch',
  'TextEncoder',
  'TextDecoder',
  'atob',
  'btoa',
  'structuredClone',
]);
const ofThePage = new Set(['props', 'frontMatter', 'toc', 'contentTitle', 'metadata', 'assets']);
const ofBrowsers = new Set([
  ...['window', 'document', 'navigator', 'location', 'history', 'localStorage', 'sessionStorage'],
  ...['alert', 'confirm', 'prompt', 'matchMedia', 'getComputedStyle', 'requestAnimationFrame', 'arguments'],
]);

/** Whether a page can use the name with no import. */
export function isProvided({ name, inFunction }: NameUse): boolean {
  if (ofThePage.has(name) || everywhere.has(name)) return true;
  return inFunction && (ofBrowsers.has(name) || name in globalThis);
}

/** `{process}` and `{Map}` in prose are slips: alone, a global shows nothing or fails to render. */
export function isLoneGlobal(program: Program): boolean {
  const [first] = program.body;
  const name = first?.type === 'ExpressionStatement' && 'name' in first.expression && first.expression.name;
  return typeof name === 'string' && everywhere.has(name);
}

export function analyseProgram(program: Program): ProgramFacts {
  const tracker = createVisitors();
  const uses: (NameUse & { scopes: typeof tracker.scopes })[] = [];
  const requests: ProgramFacts['requests'] = [];
  visit(program, {
    enter(node, key, _, ancestors) {
      tracker.enter(node as Parameters<typeof tracker.enter>[0]);
      const parent = ancestors.at(-1);
      const place = { line: node.loc?.start.line, column: node.loc ? node.loc.start.column + 1 : undefined };
      const required = key === 'arguments' && isRequire(parent);
      if (node.type === 'Literal' && typeof node.value === 'string' && (key === 'source' || required)) {
        requests.push({ request: node.value, ...place });
      }
      const isTag = node.type === 'JSXIdentifier';
      if (!parent || (node.type !== 'Identifier' && !isTag)) return;
      const namesTag = key === 'object' || (parent.type === 'JSXOpeningElement' && /^[A-Z]/.test(node.name));
      if (isTag ? !namesTag : !isReference(parent, key)) return;
      const inFunction = tracker.scopes.slice(1).some((scope) => !scope.block);
      uses.push({ name: node.name, ...place, isTag, inFunction, scopes: [...tracker.scopes] });
    },
    leave: (node) => void tracker.exit(node as Parameters<typeof tracker.exit>[0]),
  });
  // Only now are the scopes whole, since a name may be used above its declaration.
  const free = uses.filter(({ name, scopes }) => !scopes.some((scope) => scope.defined.includes(name)));
  return { defined: tracker.scopes[0].defined, free, requests };
}

function isRequire(node: { type: string } | undefined): boolean {
  return (
    node?.type === 'CallExpression' && (node as { callee?: { name?: string } }).callee?.name === 'require'
  );
}

function isReference(parent: { type: string; computed?: boolean }, key: string | undefined): boolean {
  if (key === 'property' || key === 'key') return parent.computed === true;
  return (
    parent.type !== 'ExportSpecifier' && !['id', 'label', 'imported', 'exported', 'meta'].includes(key ?? '')
  );
}
