import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import type Katex from 'katex';
import type { Drawing, IconShape } from '../../neutral/drawing.ts';
import type { Icon } from '../../neutral/nodes.ts';
import { katexMacros } from '../../sphinx/math-macros.ts';
import type { Settings } from '../../sphinx/settings.ts';

// Most manuals need no icons and no KaTeX, so each loads at its first use. scripts/vendor.mjs packs them.
const load = createRequire(import.meta.url);

interface IconSet extends Partial<IconShape> {
  icons: Record<string, Partial<IconShape>>;
  aliases?: Record<string, { parent: string }>;
}

/** The Iconify sets and names to try for an icon of sphinx-design's. */
function candidatesFor({ family, name }: Icon): [set: string, name: string][] {
  if (family === 'octicon') return ['-16', '-24', ''].map((size) => ['octicon', name + size]);
  const style = /^material-(\w+)$/.exec(family)?.[1];
  if (style) {
    const prefix = { regular: 'baseline', outlined: 'outline' }[style] ?? style;
    return [['ic', `${prefix}-${name.replaceAll('_', '-')}`]];
  }
  const own = /^fa(?:b|-brands)$/.test(family)
    ? 'brands'
    : /^fa(?:r|-regular)$/.test(family)
      ? 'regular'
      : 'solid';
  // Font Awesome 6 also takes the names of version 5.
  return [`fa6-${own}`, 'fa6-solid', 'fa6-brands', 'fa-solid'].map((set) => [set, name.replace(/^fa-/, '')]);
}

const iconSets = new Map<string, IconSet>();

function iconSet(prefix: string): IconSet {
  const set =
    iconSets.get(prefix) ??
    JSON.parse(gunzipSync(readFileSync(load.resolve(`#vendor/icons/${prefix}.json.gz`))).toString());
  iconSets.set(prefix, set);
  return set;
}

function findIcon(icon: Icon): IconShape | undefined {
  for (const [prefix, name] of candidatesFor(icon)) {
    const set = iconSet(prefix);
    const {
      body,
      width = set.width ?? 16,
      height = set.height ?? 16,
    } = set.icons[set.aliases?.[name]?.parent ?? name] ?? {};
    if (body) return { body, width, height };
  }
  return undefined;
}

export function drawingFor({ mathMacros }: Settings): Drawing {
  // A formula may define a macro for those below it.
  const macros = { ...katexMacros(mathMacros) };
  return {
    findIcon,
    mathProblem(tex, displayMode) {
      const katex: Pick<typeof Katex, 'renderToString'> = load('#vendor/katex.cjs');
      try {
        katex.renderToString(tex, { displayMode, macros, strict: false, output: 'mathml' });
        return undefined;
      } catch (error) {
        return (error as { rawMessage?: string }).rawMessage ?? (error as Error).message;
      }
    },
  };
}
