// Letters that Unicode does not decompose, and that docutils spells out.
const spelling: Record<string, string> = {
  ß: 'sz',
  æ: 'ae',
  œ: 'oe',
  ȸ: 'db',
  ȹ: 'qp',
  ...Object.fromEntries(
    [...'øđħıłŧƀƃƈƌƒƙƚƞƥƫƭƴƶǥȥȴȵȶȷȼȿɀɇɉɋɍɏ'].map((letter, at) => [
      letter,
      'odhiltbbcdfklnpttyzgzlntjcszejqry'.charAt(at),
    ]),
  ),
};

function toAscii(text: string): string {
  return text
    .replace(/\P{ASCII}/gu, (letter) => spelling[letter] ?? letter)
    .normalize('NFKD')
    .replace(/\P{ASCII}/gu, '');
}

/** The id that docutils gives a section or a label: `Java 17.0` is `java-17-0`. It can be empty. */
export function docutilsId(name: string): string {
  return toAscii(name.toLowerCase())
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^[-0-9]+|-$/g, '');
}

/** The id that Sphinx gives a glossary term or an equation, which keeps capitals, dots and underscores. */
export function sphinxId(name: string): string {
  return toAscii(name)
    .replace(/[^\w.]+/g, '-')
    .replace(/^[-0-9._]+|-$/g, '');
}

/** The fragment by which a Markdown link names a heading, under `myst_heading_anchors`. */
export function mystSlug(title: string): string {
  return title
    .toLowerCase()
    .replaceAll(' ', '-')
    .replace(/[^\p{L}\p{N}_-]/gu, '');
}

/** Labels and terms match in any case and with any spacing. */
export function normalizeName(name: string): string {
  return name.toLowerCase().replace(/\s+/g, ' ').trim();
}

/** Hands out one page's ids in document order, as docutils does: a taken or empty id becomes `id1`, `id2`… */
export class PageIds {
  readonly taken = new Set<string>();
  private serial = 0;
  private prefixedSerial = 0;

  /** Sphinx's own ids have a `prefix`, and fall back on `term-0`, `term-1`… */
  claim(wanted: string, prefix?: string): string {
    let id = wanted === prefix ? '' : wanted;
    while (!id || this.taken.has(id))
      id = prefix ? `${prefix}-${this.prefixedSerial++}` : `id${++this.serial}`;
    this.taken.add(id);
    return id;
  }
}
