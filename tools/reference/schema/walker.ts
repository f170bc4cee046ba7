import type { DataNode } from '../input/data-node.ts';
import { limits } from '../limits.ts';
import type { CodeSpan, Details, Entry, Item, RefStyle } from '../model.ts';
import { fact } from '../spans.ts';
import { eitherOf } from './branches.ts';
import { detailsByCase } from './cases.ts';
import { Definitions, soleTarget } from './definitions.ts';
import { detailsOf } from './details.ts';
import { type Member, mayHaveMembers, membersOf, type Subject } from './members.ts';
import { OverBudget, type Resolver } from './resolver.ts';
import { shapeOf } from './shape.ts';
import type { Links } from './type-name.ts';

/** The subschemas that the current one is inside, each with the name of its entry. Meeting one again is recursion. */
type Ancestors = Pick<Map<DataNode, string>, 'get'>;

export interface WalkerOptions {
  refs: RefStyle;
  /** Makes this a trial run, which gives only names and stops after this many. */
  budget?: number;
  /** The schemas of the top level, to which a definition may refer back. */
  top?: DataNode[];
  /** Adds what a dialect's own keywords say. */
  annotate?: (item: Item, subject: Subject) => Item;
}

/** Turns JSON Schemas, in any of the dialects that the formats embed, into entries with full names. */
export class SchemaWalker {
  readonly definitions = new Definitions();
  /** Every subschema that some entry speaks for. */
  readonly described = new Set<DataNode>();
  readonly #written = new Set<DataNode>();
  #count = 0;

  constructor(
    readonly resolver: Resolver,
    readonly options: WalkerOptions,
  ) {}

  details(nodes: DataNode[], name?: string): Details {
    const subject = { nodes, alternatives: [] };
    return detailsOf(subject, this.#links(subject, new Map(), name, 0));
  }

  /** Every property inside a value, parents first. An empty `name` stands for the top level. */
  properties(nodes: DataNode[], name = ''): Item[] {
    return this.#properties({ nodes, alternatives: [] }, name, name, new Map(), 0);
  }

  /** An entry for each definition that has none yet, followed by its properties. Describing one may add more. */
  definitionEntries(): Entry[] {
    const entries: Entry[] = [];
    const top = extend(new Map(), this.options.top ?? [], '');
    for (const [node, name] of this.definitions) {
      if (this.#written.has(node)) continue;
      this.#written.add(node);
      const subject = { nodes: [node], alternatives: [] };
      const details = detailsOf(subject, this.#links(subject, top, name, 0));
      entries.push({ name, kind: 'definition', ...details, locate: () => node.locate() });
      for (const item of this.#properties(subject, name, name, top, 0))
        entries.push({ ...item, kind: 'property' });
    }
    return entries;
  }

  /** `owner` is the nearest entry, since an array's item has none of its own. */
  #properties(subject: Subject, name: string, owner: string, ancestors: Ancestors, depth: number): Item[] {
    const { resolver } = this;
    const { parts } = shapeOf(subject.nodes, resolver);
    if (subject.alternatives.length === 0 && !parts.some(mayHaveMembers)) {
      for (const part of parts) this.described.add(part);
      return [];
    }
    const { linkTo, withoutBases } = this.#links(subject, ancestors, owner, depth);
    const members = membersOf(subject, {
      resolver,
      shapeOf: (nodes) => {
        const { shape } = withoutBases(linkTo(nodes) ? [] : nodes);
        for (const part of shape.parts) this.described.add(part);
        return shape;
      },
    });
    const selves = this.#selves(subject);
    return members.flatMap((member) => {
      const fullName = name ? name + member.suffix : member.suffix.replace(/^\./, '');
      const sources = [...member.nodes, ...member.alternatives];
      this.#countMember(sources, depth);
      const within = extend(ancestors, [...selves, ...sources.flatMap(holderOf)], owner);
      const inside = this.#properties(
        member,
        fullName,
        member.isProperty ? fullName : owner,
        within,
        depth + 1,
      );
      return member.isProperty ? [this.#item(member, fullName, within, depth + 1), ...inside] : inside;
    });
  }

  #item(member: Member, name: string, ancestors: Ancestors, depth: number): Item {
    if (this.options.budget !== undefined) return { name };
    const details = detailsByCase(member, this.#links(member, ancestors, name, depth));
    const facts = [
      ...fact('Key pattern', member.keyPattern),
      ...fact('Applies when', eitherOf(member.conditions)),
      ...fact('Required when', member.required ? [] : eitherOf(member.requiredWhen)),
      ...(details.facts ?? []),
    ];
    const [node] = [...member.nodes, ...member.alternatives];
    const locate = node && (() => node.locate());
    const item = { name, ...details, required: member.required || undefined, facts, locate };
    return this.options.annotate?.(item, member) ?? item;
  }

  #links(subject: Subject, ancestors: Ancestors, name: string | undefined, depth: number): Links {
    // Inside `tree: {items: {$ref: tree}}`, the entry that is being written is an ancestor too.
    const within = name === undefined ? ancestors : extend(ancestors, this.#selves(subject), name);
    const isOwn = (nodes: DataNode[]): boolean =>
      nodes === subject.nodes || nodes.every((node) => subject.alternatives.includes(node));
    const withoutBases: Links['withoutBases'] = (nodes) => {
      const around = isOwn(nodes) ? ancestors : within;
      // A definition lists what it inherits. For a value inside it, that could repeat hundreds of entries.
      const linksBases = this.options.refs === 'link' && (depth > 0 || !isOwn(nodes));
      const names = new Set<string>();
      const shape = shapeOf(nodes, this.resolver, (target) => {
        const isLinked = linksBases && shapeOf([target], this.resolver).properties.length > 0;
        const base = around.get(target) ?? (isLinked ? this.definitions.add(target) : undefined);
        if (base !== undefined) names.add(base);
        return base !== undefined;
      });
      return { shape, bases: [...names].map(linkToEntry) };
    };
    const linkTo: Links['linkTo'] = (nodes) => this.#linkTo(nodes, isOwn(nodes) ? ancestors : within);
    return { resolver: this.resolver, linkTo, withoutBases };
  }

  #linkTo(nodes: DataNode[], ancestors: Ancestors): CodeSpan | undefined {
    const aliases = this.#aliases(nodes);
    const [target] = aliases;
    if (!target) return undefined;
    if (this.options.refs === 'link') {
      return linkToEntry(ancestors.get(target) === '' ? '' : this.definitions.add(target));
    }
    const name = aliases.map((alias) => ancestors.get(alias)).find((one) => one !== undefined);
    return name === undefined ? undefined : linkToEntry(name);
  }

  /** The schemas that these nodes merely stand for, nearest first. */
  #aliases(nodes: DataNode[]): DataNode[] {
    const chain = new Set<DataNode>();
    let target = soleTarget(nodes, this.resolver);
    for (; target && !chain.has(target); target = soleTarget([target], this.resolver)) chain.add(target);
    return [...chain];
  }

  #selves({ nodes, alternatives }: Subject): DataNode[] {
    return [...nodes, ...alternatives].flatMap((node) => [node, ...this.#aliases([node])]);
  }

  #countMember([node]: DataNode[], depth: number): void {
    const { budget } = this.options;
    this.#count++;
    if (budget !== undefined && (this.#count > budget || depth > limits.schemaDepth)) throw new OverBudget();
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

function linkToEntry(name: string): CodeSpan {
  return { code: name || '(top level)', entry: name };
}

function extend(ancestors: Ancestors, nodes: DataNode[], name: string): Ancestors {
  return { get: (node) => ancestors.get(node) ?? (nodes.includes(node) ? name : undefined) };
}

/** The schema that a member is written in: `X` for `X/properties/a` and for `X/items`. */
function holderOf({ parent, key }: DataNode): DataNode[] {
  const isDirect =
    /^(items|(additional|unevaluated)(Items|Properties))$/.test(key) && parent?.key !== 'properties';
  return [(isDirect ? parent : parent?.parent) ?? []].flat();
}
