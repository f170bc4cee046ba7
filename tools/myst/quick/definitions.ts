import type { Nodes } from 'mdast';
import type { MystOptions } from '../options.ts';

/**
 * The definition of a link or a footnote changes how all the text is read, but the parts are parsed one by one.
 * So the names are guessed first, and the guess is checked against what the parts turn out to define.
 */
export class GuessedDefinitions {
  /** In upper case, as the parser knows them. A footnote's starts with `^`. */
  private readonly guessed = new Set<string>();
  private readonly found = new Set<string>();

  constructor(text: string) {
    if (!text.includes(']:')) return;
    for (const [, label = ''] of text.matchAll(/^\[([^[\]\n]+)\]:/gm)) this.guessed.add(label.toUpperCase());
  }

  with(inherited: MystOptions['defined']): MystOptions['defined'] {
    if (this.guessed.size === 0) return inherited;
    const names = [...this.guessed];
    return {
      links: [...(inherited?.links ?? []), ...names.filter((name) => !name.startsWith('^'))],
      footnotes: [
        ...(inherited?.footnotes ?? []),
        ...names.flatMap((name) => (name.startsWith('^') ? name.slice(1) : [])),
      ],
    };
  }

  confirm(node: Nodes): void {
    if (node.type === 'definition') this.found.add(node.identifier.toUpperCase());
    if (node.type === 'footnoteDefinition') this.found.add(`^${node.identifier.toUpperCase()}`);
    if ('children' in node && node.type !== 'paragraph')
      for (const child of node.children ?? []) this.confirm(child);
  }

  get wereRight(): boolean {
    return this.found.size === this.guessed.size && [...this.found].every((name) => this.guessed.has(name));
  }
}
