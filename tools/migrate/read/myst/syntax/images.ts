import type { PhrasingContent, RootContent } from 'mdast';
import { link, paragraph } from '../../../../mdx/build.ts';
import { toBlocks } from '../../../../mdx/index.ts';
import { captioned, picture } from '../../../../neutral/build.ts';
import { classNames, withClasses } from '../../../../neutral/classes.ts';
import { defineDirective, ignoredOptions, type OptionValues } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';

const pictureOptions = {
  alt: 'text',
  width: 'text',
  height: 'text',
  scale: 'text',
  align: ['left', 'center', 'right', 'top', 'middle', 'bottom', 'default'],
  target: 'text',
  class: 'text',
  loading: ['embed', 'link', 'lazy'],
} as const;

function linkedPicture(
  path: string,
  options: OptionValues<typeof pictureOptions>,
  { settings }: Expansion,
): RootContent {
  const { width, height, scale, align } = options;
  const image = picture(path, options.alt, { width, height, scale, align, class: options.class });
  const isScaled = Boolean(width || height || scale);
  if (
    isScaled &&
    settings.linksScaledPictures &&
    !options.target &&
    !options.class?.includes('no-scaled-link')
  )
    image.data = { ...image.data, linksToItself: true };
  return paragraph([options.target ? link(options.target, [image]) : image]);
}

function figure(
  image: RootContent,
  body: RootContent[],
  classes: string | undefined,
  context: Expansion,
): RootContent[] {
  const [first, ...rest] = body;
  // A comment stands in the place of the caption when there is only a legend.
  const caption: PhrasingContent[] = first?.type === 'paragraph' ? first.children : [];
  const legend = first?.type === 'paragraph' ? rest : body;
  const node: RootContent =
    caption.length > 0
      ? captioned('figure', caption, [image], context.settings, legend)
      : { type: 'container', kind: 'figure', children: [image, ...legend] };
  return withClasses([node], classes);
}

export const images: Syntax = {
  codemod: 'images',
  directives: [
    defineDirective({
      names: ['image'],
      description: 'A Markdown image, or an `<img>` when it has a size, an alignment or a class.',
      argument: 'required',
      body: 'none',
      options: pictureOptions,
      run: ({ argument, options }, context) => linkedPicture(argument, options, context),
    }),
    defineDirective({
      names: ['figure'],
      description: 'A `<figure>` with its caption and legend.',
      argument: 'required',
      options: { ...pictureOptions, figclass: 'text', ...ignoredOptions('figwidth') },
      run({ argument, options: { align, ...options }, body }, context) {
        return figure(
          linkedPicture(argument, options, context),
          body,
          classNames(align && `align-${align}`, options.figclass),
          context,
        );
      },
    }),
    defineDirective({
      names: ['figure-md'],
      description: 'The same, from a Markdown or HTML image and a caption.',
      argument: 'optional',
      options: { align: pictureOptions.align, class: 'text', ...ignoredOptions('width') },
      run({ argument, options, body: [image, ...rest] }, context) {
        if (!image) throw new Error('it holds no image.');
        const classes = classNames(options.align && `align-${options.align}`, options.class);
        const nodes = figure(toBlocks([image])[0] ?? image, rest, classes, context);
        return argument ? [context.target('label', argument), ...nodes] : nodes;
      },
    }),
  ],
};
