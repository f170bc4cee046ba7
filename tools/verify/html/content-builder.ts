import { type Block, type Content, cellDivider, type Mark, type Surroundings } from './content.ts';
import { collapseSpace, textKey } from './normalize.ts';

export type Setting = Surroundings & Pick<Block, 'kind'>;

/** Gathers running text into blocks, and ties each link and anchor to the block that follows it. */
export class ContentBuilder {
  readonly #content: Content = { blocks: [], links: [], anchors: new Map() };
  #open: { block: Block; at: number } | undefined;
  #waiting: { at: number }[] = [];
  #marks: Mark[] = [];
  #linkTexts: { text: string }[] = [];
  #number: string | undefined;

  text(text: string, setting: Setting): void {
    for (const link of this.#linkTexts) link.text += text;
    if (collapseSpace(text)) {
      if (!this.#open) {
        const block = { ...setting, text: '', key: '', number: this.#number };
        this.#number = undefined;
        this.#open = { block, at: this.#content.blocks.push(block) - 1 };
      }
      this.#place(this.#open.at);
    }
    if (this.#open) this.#open.block.text += text;
  }

  /** Numbers the block that is about to start. */
  number(text: string): void {
    if (!this.#open) this.#number = collapseSpace(text);
  }

  endBlock(): void {
    for (const link of this.#linkTexts) link.text += ' ';
    if (!this.#open) return;
    const { block } = this.#open;
    block.text = collapseSpace(block.text);
    // A short row may be padded with empty cells.
    if (block.kind === 'row') block.text = block.text.replace(new RegExp(`( ?${cellDivider.trim()})+$`), '');
    block.key = textKey(block.text);
    this.#open = undefined;
  }

  /** Adds a block that is not running text. A picture does not end the paragraph that holds it. */
  block(block: Block): void {
    this.#place(this.#content.blocks.push(block) - 1);
  }

  /** Marks whatever `addChildren` shows first, or else the text that follows. */
  mark(mark: Mark, addChildren?: () => void): void {
    this.#marks.push(mark);
    if (!addChildren) return;
    addChildren();
    this.#marks = this.#marks.filter((other) => other !== mark);
  }

  anchor(id: string, generated: boolean): void {
    if (this.#content.anchors.has(id)) return;
    const anchor = { at: 0, generated };
    this.#content.anchors.set(id, anchor);
    this.#waiting.push(anchor);
  }

  link(href: string, addChildren: () => void): void {
    const link = { href, text: '', at: 0 };
    this.#content.links.push(link);
    this.#waiting.push(link);
    this.#linkTexts.push(link);
    addChildren();
    this.#linkTexts.pop();
    link.text = collapseSpace(link.text);
  }

  finish(): Content {
    this.endBlock();
    this.#place(this.#content.blocks.length);
    return this.#content;
  }

  #place(at: number): void {
    for (const item of this.#waiting) item.at = at;
    this.#waiting = [];
    const block = this.#content.blocks[at];
    if (block && this.#marks.length > 0) block.marks = [...(block.marks ?? []), ...this.#marks.splice(0)];
  }
}
