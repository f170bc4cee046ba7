import path from 'node:path';
import { Diagnostic } from '../../../diagnostics/index.ts';
import { groupBy } from '../../collections.ts';
import type { ReadContext } from '../../input/context.ts';
import { readInputText, shownPath } from '../../input/parse-data.ts';
import { constantText } from './annotations.ts';
import { type ClassDeclaration, parseSource, type Variable } from './declarations.ts';

const declaresSchema =
  /@(?:[\w.]+\.)?(?:ScopeName|ConfigOption|FeatureFlag|Constant|PlaceholderName)\b|\b(?:ConfigScope|DirectiveDsl|PluginExtensionPoint)\b/;

/** The JVM allows no longer one. */
const longestConstant = 65_535;

/** The classes of a source tree. Files that declare part of the schema are parsed at once, others when named. */
export class ClassIndex {
  readonly declaring: ClassDeclaration[] = [];
  readonly #classes = new Map<string, ClassDeclaration>();
  readonly #constants = new Map<Variable, string | undefined>();
  readonly #unparsed: Map<string, string[]>;

  constructor(files: string[], context: ReadContext) {
    const others: string[] = [];
    for (const file of files) {
      const notes: Diagnostic[] = [];
      const text = readInputText(file, notes);
      if (!declaresSchema.test(text)) {
        others.push(file);
        continue;
      }
      context.diagnostics.push(...notes);
      this.declaring.push(...this.#parse(text, file));
    }
    this.#unparsed = groupBy(others, (file) => path.parse(file).name);
  }

  /** The class that a name means inside another, by the language's order: nested, imported, same package, `*`. */
  resolve(type: string, from: ClassDeclaration): ClassDeclaration | undefined {
    const name = type.replace(/<.*/s, '');
    const [head = '', ...rest] = name.split('.');
    const { imports, packageName, wildcards } = from.source;
    const enclosing: string[] = [];
    for (let outer: ClassDeclaration | undefined = from; outer; outer = outer.outer) {
      enclosing.push(`${outer.qualifiedName}.${name}`);
    }
    const imported = imports.get(head);
    const outside = imported
      ? [[imported, ...rest].join('.')]
      : [...[packageName, ...wildcards].map((prefix) => `${prefix}.${name}`), name];
    for (const candidate of [...enclosing, ...outside]) {
      const found = this.#find(candidate);
      if (found) return found;
    }
    return undefined;
  }

  /** Whether a class has a supertype of this simple name, however far up. */
  inherits(type: ClassDeclaration, name: string, seen = new Set<ClassDeclaration>()): boolean {
    if (seen.has(type)) return false;
    seen.add(type);
    return type.supertypes.some((supertype) => {
      if (supertype.replace(/.*\./, '') === name) return true;
      const parent = this.resolve(supertype, type);
      return parent !== undefined && this.inherits(parent, name, seen);
    });
  }

  /** The text of a constant as it is named inside a class: its own, an outer class's, another's, or imported. */
  constant(name: string, from: ClassDeclaration, open: Variable[] = []): string | undefined {
    const { imports, wildcards } = from.source;
    const [, holder, simple] = /^(?:(.+)\.)?([^.]+)$/.exec(imports.get(name) ?? name) ?? [];
    const owners = (holder ? [holder] : wildcards).flatMap((type) => this.resolve(type, from) ?? []);
    const enclosing: ClassDeclaration[] = [];
    for (let outer = holder ? undefined : from; outer; outer = outer.outer) enclosing.push(outer);
    for (const owner of [...enclosing, ...owners]) {
      const field = owner.fields.find((one) => one.name === simple);
      if (!field?.initializer || open.includes(field)) continue;
      if (!this.#constants.has(field)) {
        const text = constantText(field.initializer, (inner) =>
          this.constant(inner, owner, [...open, field]),
        );
        this.#constants.set(field, text?.slice(0, longestConstant));
      }
      return this.#constants.get(field);
    }
    return undefined;
  }

  #find(qualifiedName: string): ClassDeclaration | undefined {
    for (const stem of qualifiedName.split('.')) {
      for (const file of this.#unparsed.get(stem)?.splice(0) ?? []) {
        try {
          this.#parse(readInputText(file, []), file);
        } catch (error) {
          // The file declares no options, so its syntax should not stop the run.
          if (!(error instanceof Diagnostic)) throw error;
        }
      }
    }
    return this.#classes.get(qualifiedName);
  }

  #parse(text: string, file: string): ClassDeclaration[] {
    const { classes } = parseSource(text, shownPath(file));
    for (const declaration of classes) this.#classes.set(declaration.qualifiedName, declaration);
    return classes;
  }
}
