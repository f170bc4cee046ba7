import type { Image, RootContent } from 'mdast';
import { element, type Props, paragraph } from '../../mdx/build.ts';
import { classNames } from '../../neutral/classes.ts';
import type { Container, PictureLook } from '../../neutral/nodes.ts';
import { captionWords } from './captions.ts';
import type { Codemod, LowerContext } from './codemod.ts';

declare module 'mdast' {
  interface ImageData {
    /** Of a picture that must be an `<img>`. */
    props?: Props | undefined;
  }
}

/** The attributes of an `<img>`, or nothing when Markdown's own picture will do. */
function pictureProps({ width, height, scale, align, class: classes }: PictureLook): Props | undefined {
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

function withProps(node: Image): undefined {
  if (node.data?.look) node.data.props = pictureProps(node.data.look);
}

function figure(node: Container, context: LowerContext): RootContent {
  const caption = node.children.find((child) => child.type === 'caption');
  const legend = node.children.find((child) => child.type === 'legend');
  if (!caption) return element('figure', {}, node.children);
  const words = captionWords(node, caption.children, context);
  return element('figure', {}, [
    ...node.children.filter((child) => child !== caption && child !== legend),
    element('figcaption', {}, legend ? [paragraph(words), ...legend.children] : words),
  ]);
}

export const images: Codemod = {
  name: 'images',
  description: 'Image directives become images and figures.',
  lower: {
    container: (node, context) => (node.kind === 'figure' ? figure(node, context) : undefined),
    image: (node) => withProps(node),
  },
};
