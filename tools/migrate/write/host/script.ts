import { type ASTNode, parseModule } from 'magicast';

type Of<Type extends ASTNode['type']> = Extract<ASTNode, { type: Type }>;
export type Table = Of<'ObjectExpression'>;
export type List = Of<'ArrayExpression'>;

/** A config file. It is never run, and never reprinted: an addition leaves every other character as it is. */
export class Script {
  readonly text: string;
  /** What the file exports, if that is written out in it. */
  readonly exported: Table | undefined;
  readonly #lineStarts: number[];
  readonly #values = new Map<string, ASTNode | undefined>();

  /** Throws if `text`, which has `\n` line ends, cannot be parsed. */
  constructor(text: string) {
    this.text = text;
    this.#lineStarts = [0, ...[...text.matchAll(/[\n\u2028\u2029]/g)].map(({ index }) => index + 1)];
    // The parser would count a tab as several columns.
    const program = parseModule(text.replaceAll('\t', ' ')).$ast;
    const body = program.type === 'Program' ? program.body : [];
    this.#declare(body);
    const exports = body.flatMap((node): ASTNode[] => {
      if (node.type === 'ExportDefaultDeclaration') return [node.declaration];
      const assignment = node.type === 'ExpressionStatement' ? node.expression : undefined;
      const isExport =
        assignment?.type === 'AssignmentExpression' && this.#textOf(assignment.left) === 'module.exports';
      return isExport ? [assignment.right] : [];
    });
    const value = exports.length === 1 ? this.#resultOf(exports[0]) : undefined;
    this.exported = value?.type === 'ObjectExpression' ? value : undefined;
  }

  /** The value under a key: `absent` if there is surely none, and `unknown` if only running the file would tell. */
  get(table: Table, key: string): ASTNode | 'absent' | 'unknown' {
    for (const property of table.properties.toReversed()) {
      if (property.type === 'SpreadElement' || property.computed) {
        if (this.#maySet(property, key)) return 'unknown';
      } else if (this.#textOf(property.key).replace(/['"]/g, '') === key) {
        return (property.type === 'ObjectProperty' && this.#valueOf(property.value)) || 'unknown';
      }
    }
    return 'absent';
  }

  /** The text with one more item or property. Strings in `code` take the quotes that the file uses. */
  append(container: Table | List, code: string): string {
    const items = container.type === 'ArrayExpression' ? container.elements : container.properties;
    const usesDouble =
      (this.text.match(/[:,[]\s*"/g) ?? []).length > (this.text.match(/[:,[]\s*'/g) ?? []).length;
    const item = usesDouble && !/["\\]/.test(code) ? code.replaceAll("'", '"') : code;
    const insert = (at: number, more: string): string => this.text.slice(0, at) + more + this.text.slice(at);
    const last = items.at(-1);
    if (!last) return insert(this.#rangeOf(container)[0] + 1, item);

    const [start, end] = this.#rangeOf(last);
    const indent = /(?<=\n)[ \t]*$/.exec(this.text.slice(this.text.lastIndexOf('\n', start), start))?.[0];
    const rest = /^,[ \t]*(?:\/\/.*)?(?=\n)/.exec(this.text.slice(end))?.[0];
    if (indent !== undefined && rest) return insert(end + rest.length, `\n${indent}${item},`);
    // A closing parenthesis may lie between the last item and its comma.
    if (/^\s*\)/.test(this.text.slice(end))) return insert(this.#rangeOf(container)[0] + 1, `${item}, `);
    return insert(end, indent === undefined ? `, ${item}` : `,\n${indent}${item}`);
  }

  #maySet(property: ASTNode, key: string): boolean {
    const spread = property.type === 'SpreadElement' ? this.#valueOf(property.argument) : undefined;
    return spread?.type !== 'ObjectExpression' || this.get(spread, key) !== 'absent';
  }

  #declare(body: ASTNode[]): void {
    const note = (name: string, value: ASTNode | undefined): void =>
      void this.#values.set(name, this.#values.has(name) ? undefined : value);
    for (const statement of body) {
      const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (node?.type === 'FunctionDeclaration' && node.id) note(node.id.name, node);
      if (node?.type !== 'VariableDeclaration') continue;
      for (const { id, init } of node.declarations)
        if (id.type === 'Identifier') note(id.name, init ?? undefined);
    }
  }

  /** Looks through variables and type annotations. */
  #valueOf(node: ASTNode | null | undefined, depth = 0): ASTNode | undefined {
    if (!node || depth > 20) return undefined;
    if (node.type === 'Identifier') return this.#valueOf(this.#values.get(node.name), depth + 1);
    const isWrapper =
      node.type === 'TSSatisfiesExpression' ||
      node.type === 'TSAsExpression' ||
      node.type === 'ParenthesizedExpression';
    return isWrapper ? this.#valueOf(node.expression, depth + 1) : node;
  }

  /** A config may be a function that returns it. */
  #resultOf(node: ASTNode | undefined): ASTNode | undefined {
    const value = this.#valueOf(node);
    const isFunction =
      value?.type === 'FunctionDeclaration' ||
      value?.type === 'FunctionExpression' ||
      value?.type === 'ArrowFunctionExpression';
    if (!isFunction) return value;
    if (value.body.type !== 'BlockStatement') return this.#valueOf(value.body);
    const { body } = value.body;
    this.#declare(body);
    const last = body.at(-1);
    const mayReturnEarly = body.some(
      (one) => /^(If|Switch|Try)Statement$/.test(one.type) && /\breturn\b/.test(this.#textOf(one)),
    );
    return last?.type === 'ReturnStatement' && !mayReturnEarly ? this.#valueOf(last.argument) : undefined;
  }

  #rangeOf({ loc }: ASTNode): [number, number] {
    const offsetOf = (point?: { line: number; column: number }): number =>
      (this.#lineStarts[(point?.line ?? 1) - 1] ?? 0) + (point?.column ?? 0);
    return [offsetOf(loc?.start), offsetOf(loc?.end)];
  }

  #textOf(node: ASTNode): string {
    return this.text.slice(...this.#rangeOf(node));
  }
}

export function parseScript(text: string): Script | undefined {
  try {
    return new Script(text);
  } catch {
    return undefined;
  }
}

/**
 * Adds an item to the list under some keys, or with `isProperty` a property to the object there, and makes what is
 * missing on the way. Returns nothing if the result is not certain.
 */
export function addUnder(text: string, keys: string[], code: string, isProperty = false): string | undefined {
  const script = parseScript(text);
  let container: ASTNode | undefined = script?.exported;
  let edited: string | undefined;
  for (const [at, key] of keys.entries()) {
    if (!script || container?.type !== 'ObjectExpression') return undefined;
    const value = script.get(container, key);
    if (value === 'unknown') return undefined;
    if (value === 'absent') {
      const inner = keys
        .slice(at + 1)
        .reduceRight((held, name) => `{${name}: ${held}}`, isProperty ? `{${code}}` : `[${code}]`);
      edited = script.append(container, `${key}: ${inner}`);
      break;
    }
    container = value;
  }
  const fits = container?.type === (isProperty ? 'ObjectExpression' : 'ArrayExpression');
  edited ??= fits ? script?.append(container as Table | List, code) : undefined;
  return edited !== undefined && parseScript(edited) ? edited : undefined;
}

/** The literal value under some keys, `absent`, or `unknown`. */
export function literalUnder(text: string, keys: string[]): { value: unknown } | 'absent' | 'unknown' {
  const script = parseScript(text);
  let node: ASTNode | 'absent' | 'unknown' = script?.exported ?? 'unknown';
  for (const key of keys) {
    if (typeof node === 'string') return node;
    node = script && node.type === 'ObjectExpression' ? script.get(node, key) : 'unknown';
  }
  if (typeof node === 'string') return node;
  return node.type === 'StringLiteral' || node.type === 'BooleanLiteral' ? { value: node.value } : 'unknown';
}
