import path from 'node:path';
import { Diagnostic } from '../../../diagnostics/index.ts';
import { groupBy } from '../../collections.ts';
import type { ReadContext } from '../../input/context.ts';
import { readInputText, shownPath } from '../../input/parse-data.ts';
import { type ClassDeclaration, parseSource } from './declarations.ts';

const declaresSchema =
  /@(?:[\w.]+\.)?(?:ScopeName|ConfigOption|FeatureFlag|Constant|PlaceholderName)\b|\b(?:ConfigScope|DirectiveDsl|PluginExtensionPoint)\b/;

/** The classes of a source tree. Files that declare part of the schema are parsed at once, others when named. */
export class ClassIndex {
  readonly declaring: ClassDeclaration[] = [];
  readonly #classes = new Map<string, ClassDeclaration>();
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
