import type { Image, PhrasingContent, RootContent } from 'mdast';
import { element, link, type Props, paragraph } from '../../mdx/build.ts';
import { toBlocks } from '../../mdx/index.ts';
import { encodePath, hasScheme } from '../../sphinx/paths.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective, ignoredOptions, type OptionValues } from '../declarations.ts';
import { classNames, withClasses } from '../expand/classes.ts';
import type { Expansion } from '../expand/expansion.ts';
import { captioned } from './captions.ts';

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

type PictureOptions = Partial<Record<'width' | 'height' | 'scale' | 'align' | 'class', string | undefined>>;

/** The attributes of an `<img>`, or nothing when Markdown's own picture will do. */
export function pictureProps({
  width,
  height,
  scale,
  align,
  class: classes,
}: PictureOptions): Props | undefined {
  const factor = (Number.parseFloat(scale ?? '') || 100) / 100;
  const scaled = (length: string | undefined): string | undefined =>
    length?.replace(
      /^([\d.]+)\s*(\S*)$/,
      (_, amount, unit) => `${Number((amount * factor).toFixed(2))}${unit || 'px'}`,
    ) || undefined;
  // With no size to scale, the browser scales the picture's own.
  const style = {
    width: scaled(width),
    height: scaled(height),
    zoom: width || height || factor === 1 ? undefined : factor,
  };
  const className = classNames(align && align !== 'default' && `align-${align}`, classes);
  const hasStyle = Object.values(style).some(Boolean);
  return hasStyle || className ? { className, style: hasStyle ? style : undefined } : undefined;
}

export function picture(path: string, alt: string | undefined, props?: Props): Image {
  return {
    type: 'image',
    url: hasScheme(path) ? path : encodePath(path),
    alt: alt ?? '',
    data: props ? { props } : {},
  };
}

function linkedPicture(
  path: string,
  options: OptionValues<typeof pictureOptions>,
  { settings }: Expansion,
): RootContent {
  const image = picture(path, options.alt, pictureProps(options));
  const isScaled = Boolean(options.width || options.height || options.scale);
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
  const nodes =
    caption.length > 0
      ? captioned('figure', caption, [image], context, legend)
      : [element('figure', {}, [image, ...legend])];
  return withClasses(nodes, classes);
}

export const images: Codemod = {
  name: 'images',
  description: 'Picture directives become pictures and figures.',
  directives: [
    defineDirective({
      names: ['image'],
      description: 'A Markdown picture, or an `<img>` when it has a size, an alignment or a class.',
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
      description: 'The same, from a Markdown or HTML picture and a caption.',
      argument: 'optional',
      options: { align: pictureOptions.align, class: 'text', ...ignoredOptions('width') },
      run({ argument, options, body: [image, ...rest] }, context) {
        if (!image) throw new Error('it holds no picture.');
        const classes = classNames(options.align && `align-${options.align}`, options.class);
        const nodes = figure(toBlocks([image])[0] ?? image, rest, classes, context);
        return argument ? [context.target('label', argument), ...nodes] : nodes;
      },
    }),
  ],
};
