import type { DataNode } from '../input/data-node.ts';
import { limits } from '../limits.ts';
import type { CodeSpan, Details, Entry, Item, RefStyle } from '../model.ts';
import { fact, joinSpans } from '../spans.ts';
import { Definitions, soleTarget } from './definitions.ts';
import { detailsOf } from './details.ts';
import { type Member, membersOf, type Subject } from './members.ts';
import type { Resolver } from './resolver.ts';
import { shapeOf } from './shape.ts';

/** Thrown when expanding `$ref`s in place gives more entries than the caller allowed. */
export class TooManyEntries extends Error {}

/** The subschemas being described around the current one, each with the name of its entry. */
type Ancestors = ReadonlyMap<DataNode, string>;

export interface WalkerOptions {
  refs: RefStyle;
  budget?: number;
  /** Adds what a dialect's own keywords say. */
  annotate?: (item: Item, subject: Subject) => Item;
}

/** Turns JSON Schemas, in any of the dialects that the formats embed, into entries with full names. */
export class SchemaWalker {
  readonly definitions = new Definitions();
  /** Every subschema whose properties have been listed. */
  readonly described = new Set<DataNode>();
  #count = 0;

  constructor(
    readonly resolver: Resolver,
    readonly options: WalkerOptions,
  ) {}

  details(nodes: DataNode[]): Details {
    return this.#details({ nodes, alternatives: [] }, new Map());
  }

  /** Every property inside a value, parents first. An empty `name` stands for the top level. */
  properties(nodes: DataNode[], name = ''): Item[] {
    return this.#properties({ nodes, alternatives: [] }, name, name, new Map(), 0);
  }

  /** An entry for each definition, followed by its properties. Describing one may add more. */
  definitionEntries(done: Set<DataNode> = new Set()): Entry[] {
    const entries: Entry[] = [];
    for (const [node, name] of this.definitions) {
      if (done.has(node)) continue;
      done.add(node);
      const subject = { nodes: [node], alternatives: [] };
      entries.push({ name, kind: 'definition', ...this.#details(subject, new Map(), name) });
      for (const item of this.properties([node], name)) entries.push({ ...item, kind: 'property' });
    }
    return entries;
  }

  #details(subject: Subject, ancestors: Ancestors, name?: string): Details {
    // `tree: {items: {$ref: tree}}` refers to the entry that is being written.
    const within = name === undefined ? ancestors : this.#extend(ancestors, subject, name);
    const linkTo = (nodes: DataNode[]): CodeSpan | undefined =>
      this.#linkTo(nodes, this.#isOwn(nodes, subject) ? ancestors : within);
    return detailsOf(subject, { resolver: this.resolver, linkTo });
  }

  #properties(subject: Subject, name: string, owner: string, ancestors: Ancestors, depth: number): Item[] {
    const within = this.#extend(ancestors, subject, owner);
    const isLinked = (nodes: DataNode[]): boolean =>
      this.#linkTo(nodes, this.#isOwn(nodes, subject) ? ancestors : within) !== undefined;
    if (!isLinked(subject.nodes)) {
      for (const part of shapeOf(subject.nodes, this.resolver).parts) this.described.add(part);
    }
    return membersOf(subject, { resolver: this.resolver, isLinked }).flatMap((member) => {
      const fullName = name ? name + member.suffix : member.suffix.replace(/^\./, '');
      const sources = [...member.nodes, ...member.alternatives];
      this.#countMember(sources, depth);
      const own = member.isProperty ? [this.#item(member, fullName, within)] : [];
      // Inheritance can lead back to a property with no bare `$ref` on the way to link by.
      const repeated = sources.every((node) => within.has(node)) ? sources[0] : undefined;
      if (repeated) return own.map((item) => sameAs(item, within.get(repeated) ?? ''));
      return [
        ...own,
        ...this.#properties(member, fullName, member.isProperty ? fullName : owner, within, depth + 1),
      ];
    });
  }

  #item(member: Member, name: string, ancestors: Ancestors): Item {
    const details = this.#details(member, ancestors, name);
    const facts = [
      ...fact('Key pattern', member.keyPattern),
      ...fact('Applies when', joinSpans(member.conditions, ', or ')),
      ...fact('Required when', member.required ? [] : joinSpans(member.requiredWhen, ', or ')),
      ...(details.facts ?? []),
    ];
    const item = { name, ...details, required: member.required || undefined, facts };
    return this.options.annotate?.(item, member) ?? item;
  }

  #linkTo(nodes: DataNode[], ancestors: Ancestors): CodeSpan | undefined {
    const target = soleTarget(nodes, this.resolver);
    if (!target) return undefined;
    let name = ancestors.get(target);
    if (this.options.refs === 'link' && name !== '') name = this.definitions.add(target);
    if (name === undefined) {
      this.described.add(target);
      return this.options.refs === 'expand' ? this.#linkThrough(target, ancestors) : undefined;
    }
    return { code: name || '(top level)', entry: name };
  }

  /** An alias of an ancestor is recursion too. */
  #linkThrough(alias: DataNode, ancestors: Ancestors): CodeSpan | undefined {
    const end = this.resolver.follow(alias);
    const name = end instanceof URL ? undefined : ancestors.get(end);
    return name === undefined ? undefined : { code: name || '(top level)', entry: name };
  }

  /** Whether these nodes are the subject itself or one of its alternatives, not something inside it. */
  #isOwn(nodes: DataNode[], subject: Subject): boolean {
    return nodes === subject.nodes || nodes.every((node) => subject.alternatives.includes(node));
  }

  #extend(ancestors: Ancestors, { nodes, alternatives }: Subject, name: string): Ancestors {
    const extended = new Map(ancestors);
    for (const part of shapeOf([...nodes, ...alternatives], this.resolver).parts) {
      if (!extended.has(part)) extended.set(part, name);
    }
    return extended;
  }

  #countMember([node]: DataNode[], depth: number): void {
    const { budget } = this.options;
    this.#count++;
    if (budget !== undefined && (this.#count > budget || depth > limits.schemaDepth))
      throw new TooManyEntries();
    if (!node) return;
    this.resolver.visit(node, depth);
    if (this.#count > limits.entries) {
      throw node.problem(
        'schema-limit',
        `the schema expands beyond the limit of ${limits.entries} properties.`,
      );
    }
  }
}

function sameAs(item: Item, name: string): Item {
  const link = { code: name || '(top level)', entry: name };
  return { ...item, facts: [...(item.facts ?? []), ...fact('Same properties as', [link])] };
}
