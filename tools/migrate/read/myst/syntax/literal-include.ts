import { createTwoFilesPatch } from 'diff';
import type { RootContent } from 'mdast';
import { findPythonObject } from '../../../../sphinx/python-object.ts';
import { type LineSelection, selectLines } from '../../../../sphinx/select-lines.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import { codeBlock, languageOfFile } from './code-block.ts';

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
    const { files } = context.shared;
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
    const isExcerpt = Object.values(selection).some(Boolean);
    const excerpt = isExcerpt ? { ...selection, matchLineNumbers: options['lineno-match'] } : undefined;
    return codeBlock(
      {
        value: selected.text,
        language: options.language ?? languageOfFile(file, context),
        caption,
        firstLine,
        emphasized: options['emphasize-lines'],
        ...(!options.pyobject && whole.trim() && { file: { path: file, excerpt } }),
      },
      context,
    );
  },
});
