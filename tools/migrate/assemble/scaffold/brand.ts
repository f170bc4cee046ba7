import { imageSize } from 'image-size';
import type { OutputFile } from '../plan.ts';

export interface Brand {
  title?: string;
  logo?: { src: string; alt: string };
}

/** A logo far wider than it is high spells out the project's name. */
function isWordmark({ contents }: OutputFile): boolean {
  try {
    const { width, height } = imageSize(Buffer.from(contents));
    return width > 2.25 * height;
  } catch {
    return false;
  }
}

/** What stands at the start of the navbar: the name, the logo, or both. */
export function navbarBrand(title: string, logo: string | undefined, statics: OutputFile[]): Brand {
  if (!logo) return { title };
  const file = statics.find(({ path }) => path === logo);
  return file && isWordmark(file)
    ? { logo: { src: logo, alt: title } }
    : { title, logo: { src: logo, alt: '' } };
}
