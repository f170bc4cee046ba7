import type { Expression, Node, Program } from 'estree';
import type { Root } from 'mdast';

/** The value would be known only by running the page's JavaScript. */
export class NotStatic extends Error {}

/** The text of a file that a page imports, with where it is from. */
export class Imported {
  constructor(
    readonly file: string,
    readonly text: string,
  ) {}
}

const rawImport = /^(?:(?:[^!]+!=!)?!{0,2}raw-loader!(.+)|(.+)\?raw)$/;

/** Reads the values that a page gives its code blocks, without running any of it. */
export class StaticValues {
  readonly #bindings = new Map<string, () => unknown>();

  constructor(
    tree: Root,
    readonly load: (request: string) => Imported,
  ) {
    const statements = tree.children.flatMap(
      (node) => (node.type === 'mdxjsEsm' && node.data?.estree?.body) || [],
    );
    for (const statement of statements) {
      if (statement.type === 'ImportDeclaration') {
        for (const { local } of statement.specifiers)
          this.#bindings.set(local.name, () => this.#import(statement.source.value));
      }
      const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
      for (const { id, init } of declaration?.type === 'VariableDeclaration'
        ? declaration.declarations
        : []) {
        if (id.type === 'Identifier' && init) this.#bindings.set(id.name, () => this.#evaluate(init));
      }
    }
  }

  /** The value of what stands between braces. Nothing, for a comment. */
  valueOf(program: Program | null | undefined): unknown {
    const [statement] = program?.body ?? [];
    return statement?.type === 'ExpressionStatement' ? this.#evaluate(statement.expression) : undefined;
  }

  #import(request: unknown): Imported {
    const [, loaded, queried] = rawImport.exec(String(request)) ?? [];
    const file = loaded ?? queried;
    if (!file) throw new NotStatic();
    return this.load(file);
  }

  #lookUp(name: string): unknown {
    const binding = this.#bindings.get(name);
    if (!binding) throw new NotStatic();
    // While it is being read, so that a name which refers to itself ends.
    this.#bindings.delete(name);
    try {
      return binding();
    } finally {
      this.#bindings.set(name, binding);
    }
  }

  #evaluate(node: Expression | Node): unknown {
    if (node.type === 'Literal') return node.value;
    if (node.type === 'Identifier') return this.#lookUp(node.name);
    if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.value.cooked;
    if (node.type === 'ArrayExpression')
      return node.elements.map((item) => item && plain(this.#evaluate(item)));
    if (node.type === 'UnaryExpression' && node.operator === '-')
      return -Number(this.#evaluate(node.argument));
    if (node.type === 'ObjectExpression') {
      const fields = node.properties.map((property) => {
        if (property.type !== 'Property' || property.computed) throw new NotStatic();
        const { key, value } = property;
        return [key.type === 'Identifier' ? key.name : this.#evaluate(key), plain(this.#evaluate(value))];
      });
      return Object.fromEntries(fields);
    }
    // `require('!!raw-loader!./a.txt').default`
    const call = node.type === 'MemberExpression' ? node.object : undefined;
    const isRequire =
      call?.type === 'CallExpression' && call.callee.type === 'Identifier' && call.callee.name === 'require';
    if (isRequire && call.arguments[0]) return this.#import(this.#evaluate(call.arguments[0]));
    throw new NotStatic();
  }
}

export function plain(value: unknown): unknown {
  return value instanceof Imported ? value.text : value;
}
