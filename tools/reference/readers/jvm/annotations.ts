import { stringValue } from './strings.ts';
import { splitAtCommas, type Token, textOfTokens } from './tokens.ts';

/** Annotations by simple name, each with its arguments. A lone argument is named `value`. */
export type Annotations = Annotation[];

export interface Annotation {
  name: string;
  arguments: Map<string, Token[]>;
}

/** Reads the annotation that starts at `tokens[start]`, if one does, and says where it ends. */
export function readAnnotation(tokens: Token[], start: number): [Annotation, number] | undefined {
  if (tokens[start]?.text !== '@' || tokens[start + 1]?.text === 'interface') return undefined;
  let end = start + 2;
  while (tokens[end]?.text === '.') end += 2;
  const name = tokens[end - 1]?.text ?? '';
  const list = tokens[end]?.text === '(' ? tokens[end++]?.children : undefined;
  const pairs = splitAtCommas(list ?? []).map((part): [string, Token[]] =>
    part[0] && part[1]?.text === '=' ? [part[0].text, part.slice(2)] : ['value', part],
  );
  return [{ name, arguments: new Map(pairs) }, end];
}

export function findAnnotation(annotations: Annotations, name: string): Annotation | undefined {
  return annotations.find((annotation) => annotation.name === name);
}

/** Gives the text of the constant with this name, which may be qualified. */
export type Constants = (name: string) => string | undefined;

export function textArgument(annotation: Annotation | undefined, constants?: Constants): string | undefined {
  return constantText(annotation?.arguments.get('value') ?? [], constants);
}

/** The value of literals and constants that are joined with `+`. */
export function constantText(tokens: Token[], constants?: Constants): string | undefined {
  const terms: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === '+') terms.push([]);
    else terms.at(-1)?.push(token);
  }
  const pieces = terms.flatMap((term) => {
    const [first] = term;
    if (first?.kind === 'string') return stringValue(first.text);
    if (first?.kind === 'group') return constantText(first.children, constants) ?? [];
    const written = textOfTokens(term);
    return /^(-?\d[\d.]*|true|false)$/.test(written) ? written : (constants?.(written) ?? []);
  });
  return pieces.length > 0 ? pieces.join('') : undefined;
}

/** The elements of an argument: Java writes `{a, b}`, Groovy `[a, b]`, and both allow a bare `a`. */
function elementsOf(annotation: Annotation | undefined, name: string): Token[][] {
  const value = annotation?.arguments.get(name) ?? [];
  return splitAtCommas(value[0]?.kind === 'group' ? value[0].children : value);
}

export function classArguments(annotation: Annotation | undefined, name: string): string[] {
  return elementsOf(annotation, name).map((element) => textOfTokens(element).replace(/\.class$/, ''));
}

/** Each `@NamedParam`, whether repeated or inside `@NamedParams`. */
export function namedParams(annotations: Annotations): Annotation[] {
  const nested = elementsOf(findAnnotation(annotations, 'NamedParams'), 'value');
  return [
    ...nested.flatMap((element) => readAnnotation(element, 0)?.[0] ?? []),
    ...annotations.filter(({ name }) => name === 'NamedParam'),
  ];
}
