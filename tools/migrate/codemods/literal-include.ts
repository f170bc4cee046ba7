import { createTwoFilesPatch } from 'diff';
import type { RootContent } from 'mdast';
import { element } from '../../mdx/build.ts';
import { baseName } from '../../sphinx/paths.ts';
import { findPythonObject } from '../../sphinx/python-object.ts';
import { type LineSelection, selectLines } from '../../sphinx/select-lines.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expand/expansion.ts';
import type { Page } from '../page.ts';
import {
  codeBlock,
  emphasisOf,
  type Listing,
  languageOf,
  languageOfFile,
  withCaption,
} from './code-block.ts';

export const literalInclude = defineDirective({
  names: ['literalinclude'],
  description: 'A live import of the copied file. `pyobject` and `diff` are pasted.',
  argument: 'required',
  body: 'none',
  options: {
    language: 'text',
    caption: 'text',
    linenos: 'flag',
    'lineno-start': 'number',
    'lineno-match': 'flag',
    'emphasize-lines': 'text',
    lines: 'text',
    'start-after': 'text',
    'start-at': 'text',
    'end-before': 'text',
    'end-at': 'text',
    dedent: 'text',
    'tab-width': 'number',
    prepend: 'text',
    append: 'text',
    pyobject: 'text',
    diff: 'text',
    encoding: 'text',
    ...ignoredOptions('force'),
  },
  run({ argument, options }, context: Expansion): RootContent[] {
    const { files, mode, options: settings } = context.page.project;
    const file = context.findFile(argument);
    const whole = files.readText(file, options.encoding);
    context.into(`code:${file}`, file, whole.length);
    const caption = options.caption === '' ? `\`${argument}\`` : options.caption;
    if (options.diff) {
      const patch = createTwoFilesPatch(
        options.diff,
        argument,
        context.readFile(options.diff, options.encoding),
        whole,
        undefined,
        undefined,
        { context: 3, timeout: 10_000 },
      );
      if (patch === undefined) throw new Error('the files differ too much to compare.');
      return codeBlock({ value: patch.replace(/^=+\n|\n$/g, ''), language: 'diff', caption }, context);
    }

    const source = options.pyobject ? findPythonObject(whole, options.pyobject) : whole;
    const selection: LineSelection = {
      lines: options.lines,
      startAfter: options['start-after'],
      startAt: options['start-at'],
      endBefore: options['end-before'],
      endAt: options['end-at'],
      dedent: options.dedent === '' ? true : Number(options.dedent) || undefined,
      tabWidth: options['tab-width'] && Math.min(32, Math.max(1, options['tab-width'])),
      prepend: options.prepend,
      append: options.append,
    };
    const selected = selectLines(source, selection);
    const linesAbove = whole.slice(0, whole.indexOf(source)).split('\n').length - 1;
    const firstLine = options['lineno-match']
      ? selected.firstLine + linesAbove
      : (options['lineno-start'] ?? (options.linenos ? 1 : undefined));
    const listing = {
      value: selected.text,
      language: options.language ?? languageOfFile(file, context),
      caption,
      firstLine,
      emphasized: options['emphasize-lines'],
    };
    const isExcerpt = Object.values(selection).some(Boolean);
    // Only a migrated site has the component that cuts an excerpt. A loader would misread these characters.
    const canStayLive = mode === 'site' || (mode === 'in-place' && !isExcerpt && !/[!?#]/.test(file));
    if (settings.inlineIncludes || options.pyobject || !canStayLive || !whole.trim())
      return codeBlock(listing, context);

    const matchLineNumbers = isExcerpt && options['lineno-match'];
    return liveBlock(file, listing, isExcerpt ? { ...selection, matchLineNumbers } : undefined, context);
  },
});

function liveBlock(
  file: string,
  listing: Listing,
  excerpt: (LineSelection & { matchLineNumbers: boolean | undefined }) | undefined,
  context: Expansion,
): RootContent[] {
  const source: RootContent = { type: 'mdxTextExpression', value: importText(file, context.page) };
  const { firstLine } = listing;
  return withCaption(listing.caption, context, (title) => {
    const props = {
      language: languageOf(listing.language, context),
      title,
      showLineNumbers: excerpt?.matchLineNumbers ? undefined : firstLine === 1 || firstLine,
      metastring: emphasisOf(listing, context),
      ...excerpt,
    };
    return element(excerpt ? 'CodeExcerpt' : 'CodeBlock', props, [source]);
  });
}

/** The name under which the page imports a file's text: `snippets/map-keys.nf` is `mapKeysNf`. */
function importText(file: string, page: Page): string {
  const specifier = `!!raw-loader!${page.pathTo(page.project.assets.bundle(file, 'text'))}`;
  const words =
    baseName(file)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  // Two words are never a reserved word, or a name of MDX's own.
  const parts = [/^[a-z]/.test(words[0] ?? '') ? [] : 'file', words, words.length < 2 ? 'source' : []].flat();
  const stem = parts.map((word, at) => (at ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join('');
  const taken = new Set([...page.imports.values(), 'frontMatter', 'contentTitle']);
  const isFree = (name: string): boolean =>
    !taken.has(name) && !(page.isMdx && page.source.text.includes(`import ${name} `));
  let name = page.imports.get(specifier) ?? stem;
  for (let count = 2; !page.imports.has(specifier) && !isFree(name); count++) name = stem + count;
  page.imports.set(specifier, name);
  return name;
}
