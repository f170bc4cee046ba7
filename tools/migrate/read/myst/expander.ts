import type { Nodes, PhrasingContent, Root, RootContent } from 'mdast';
import { Diagnostic } from '../../../diagnostics/index.ts';
import { text } from '../../../mdx/build.ts';
import { rememberSource, replaceChildren, toInlines, walk } from '../../../mdx/index.ts';
import type { PageLog } from '../../../neutral/log.ts';
import type { CrossReference } from '../../../neutral/nodes.ts';
import type { Page } from '../../../neutral/page.ts';
import type { IndexEntry } from '../../../sphinx/outline.ts';
import { resolvePath } from '../../../sphinx/paths.ts';
import type { MystUse } from '../../../sphinx/record/record.ts';
import type { Settings } from '../../../sphinx/settings.ts';
import { limits } from '../limits.ts';
import type { TargetDetails } from './declarations.ts';
import { expandDirective } from './directive.ts';
import type { Expansion, MystInputs, Shared, TextScope } from './expansion.ts';
import { parseWithinLimits } from './parse.ts';
import { expandRole } from './role.ts';
import { asLink } from './unconverted.ts';

/** Replaces directives, roles and substitutions with what they stand for, and is their `Context`. */
export class Expander implements Expansion {
  readonly scope: TextScope;
  readonly shared: Shared;

  private constructor(shared: Shared, scope: TextScope) {
    this.shared = shared;
    this.scope = scope;
  }

  static of({ source, settings, log, isMdx }: Page, inputs: MystInputs): Expander {
    const { start } = log;
    const spent = { characters: 0, nestedCharacters: 0, nested: 0 };
    return new Expander(
      {
        ...inputs,
        source,
        settings,
        log,
        links: new Set(),
        footnotes: new Set(),
        spent,
        highlight: { language: settings.highlightLanguage },
        indexSerial: 0,
        owners: {},
      },
      { place: start, bodyStart: start, file: source.path, isMdx, depth: 0, trail: [] },
    );
  }

  get settings(): Settings {
    return this.shared.settings;
  }

  get log(): PageLog {
    return this.shared.log;
  }

  with(changes: Partial<TextScope>): Expansion {
    return new Expander(this.shared, { ...this.scope, ...changes });
  }

  at(node: Nodes): Expansion {
    const place = this.log.placeOf(node);
    return this.with({ place, bodyStart: place, depth: this.scope.depth + 1 });
  }

  into(key: string, shownAs: string, characters: number): Expansion {
    const { trail } = this.scope;
    const { spent } = this.shared;
    if (trail.includes(key)) throw new Diagnostic('include-cycle', `${shownAs} brings in itself.`);
    spent.characters += characters;
    if (trail.length > 0) {
      spent.nested++;
      spent.nestedCharacters += characters;
    }
    if (spent.nested > limits.nestedExpansions)
      throw overLimit(`nest more than ${limits.nestedExpansions} times`);
    if (spent.nestedCharacters > limits.nestedCharacters)
      throw overLimit(`bring each other more than ${limits.nestedCharacters} characters`);
    if (spent.characters > limits.expandedCharacters)
      throw overLimit(`bring in more than ${limits.expandedCharacters} characters`);
    return this.with({ trail: [...trail, key] });
  }

  parse(myst: string): RootContent[] {
    return myst.trim() ? this.parseTree(myst).children : [];
  }

  parseInline(myst: string): PhrasingContent[] {
    // Most titles are plain words, and a parser is costly to set up.
    if (/^[\p{L}\p{N} ,-]*$/u.test(myst)) return myst.trim() ? [text(myst.trim())] : [];
    return toInlines(this.parseTree(myst, { inline: true }).children);
  }

  parseTree(myst: string, { inline = false, frontMatter = false } = {}): Root {
    if (this.scope.depth > limits.directiveDepth) {
      throw new Diagnostic(
        'limit-exceeded',
        `Directives are nested more than ${limits.directiveDepth} levels deep.`,
      );
    }
    const { links, footnotes } = this.shared;
    const inherits = links.size + footnotes.size > 0 && myst.includes('[');
    const defined = inherits ? { links: [...links], footnotes: [...footnotes] } : undefined;
    const options = { ...this.settings.syntax, frontMatter, mdx: this.scope.isMdx, defined };
    const tree = parseWithinLimits(myst, options, inline);
    rememberSource(tree, myst, this.scope.isMdx, { compacts: true });
    return this.expandTree(tree, myst);
  }

  expandTree(tree: Root, myst: string): Root {
    this.log.adopt(tree, myst, this.scope.bodyStart, this.scope.isMdx);
    if (myst.includes(']:')) this.collectDefinitions(tree);
    this.expandChildren(tree);
    return tree;
  }

  findFile(path: string): string {
    const fromPage = resolvePath(this.shared.source.path, path);
    // An earlier run in place may have renamed it.
    const candidates = [fromPage, resolvePath(this.scope.file, path), fromPage.replace(/\.md$/, '.mdx')];
    return candidates.find((file) => !this.shared.files.problemWith(file)) ?? fromPage;
  }

  readFile(path: string, encoding?: string): string {
    return this.shared.files.readText(this.findFile(path), encoding);
  }

  target(kind: string, name: string, details: TargetDetails = {}): RootContent {
    return {
      type: 'mystTarget',
      label: name,
      data: { target: { kind, ...details }, place: this.scope.place },
    };
  }

  bySphinx(kind: MystUse['kind'], name: string, written: string): () => RootContent[] | undefined {
    return this.shared.sphinx?.ask(kind, name, written, this.scope.place) ?? (() => undefined);
  }

  indexTarget(indexEntries: IndexEntry[]): RootContent {
    const id = `index-${this.shared.indexSerial++}`;
    const target = this.target('id', id, { id });
    return { ...target, data: { ...target.data, indexEntries } } as RootContent;
  }

  reference(kind: string, name: string, words?: PhrasingContent[]): CrossReference {
    const hasWords = Boolean(words?.length);
    const children = words?.length ? words : [text(name)];
    return {
      type: 'crossReference',
      kind,
      target: name,
      hasWords,
      children,
      data: { place: this.scope.place },
    };
  }

  warn(reason: string): void {
    this.log.report('directive-warning', reason, this.scope.place);
  }

  warnOfOption(reason: string): void {
    this.log.report('directive-option', reason, this.scope.place);
  }

  private collectDefinitions(tree: Root): void {
    walk(tree, (node) => {
      // The parser knows identifiers in upper case.
      if (node.type === 'definition') this.shared.links.add(node.identifier.toUpperCase());
      if (node.type === 'footnoteDefinition') this.shared.footnotes.add(node.identifier.toUpperCase());
      return node.type !== 'paragraph';
    });
  }

  expandChildren(parent: Nodes): void {
    const { expanders, reads } = this.shared.vocabulary;
    replaceChildren(parent, (node) => {
      if (node.type === 'text' || node.type === 'inlineCode') return undefined;
      if (node.type === 'mystDirective') return expandDirective(node, this.at(node));
      if (node.type === 'mystRole') return expandRole(node, this.at(node));
      if (node.type === 'mystSubstitution' && !reads('substitutions')) this.log.leavesMyst = true;
      if (node.type === 'link' && this.shared.sphinx)
        node.data = { ...node.data, bySphinx: asLink(this.at(node).bySphinx('link', '', node.url)) };
      if (node.type === 'code' && node.data?.unclosed)
        this.log.report('unclosed-fence', 'This code fence is never closed.', node);
      for (const expand of expanders) {
        const replacement = expand(node, this);
        if (replacement) return replacement;
      }
      this.expandChildren(node);
      return undefined;
    });
  }
}

function overLimit(what: string): Diagnostic {
  return new Diagnostic('limit-exceeded', `The includes and substitutions of this page ${what}.`);
}
