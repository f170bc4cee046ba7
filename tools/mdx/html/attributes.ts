import { find, hastToReact, html, svg } from 'property-information';
import styleToJs from 'style-to-js';
import type { Props } from '../build.ts';

export interface HtmlAttribute {
  name: string;
  value: string;
}

// React reads these itself, and `srcdoc` is a page that could run scripts.
const reserved = new Set(['children', 'dangerouslysetinnerhtml', 'is', 'key', 'ref', 'srcdoc']);
const uncontrolled: Record<string, string> = { checked: 'defaultChecked', value: 'defaultValue' };

export function runsScript(url: string): boolean {
  return /^(?:javascript|vbscript):/i.test(url.replace(/[\0- ]/g, ''));
}

/** The props for an element's attributes, and the attributes that JSX cannot or should not take. */
export function toProps(
  tag: string,
  attributes: HtmlAttribute[],
  isSvg: boolean,
): { props: Props; dropped: HtmlAttribute[] } {
  const props: Props = {};
  const dropped: HtmlAttribute[] = [];
  for (const attribute of attributes) {
    const { name, value } = attribute;
    const info = find(isSvg ? svg : html, name);
    const style = name === 'style' ? parseStyle(value) : undefined;
    const isUnsafe = /^on./i.test(name) || reserved.has(name) || runsScript(value);
    if (isUnsafe || !/^[A-Za-z][\w-]*(?::[A-Za-z][\w-]*)?$/.test(name) || (name === 'style' && !style))
      dropped.push(attribute);
    else if (style) props.style = Object.keys(style).length > 0 ? style : undefined;
    else {
      const property = info.space ? (hastToReact[info.property] ?? info.property) : name;
      const isSet = info.boolean || (info.overloadedBoolean && value === '');
      props[(tag === 'input' && Object.hasOwn(uncontrolled, name) && uncontrolled[name]) || property] =
        isSet || value;
    }
  }
  return { props, dropped };
}

// The package is CommonJS, and its default export is nested under some loaders.
const parse = (styleToJs as { default?: typeof styleToJs }).default ?? styleToJs;

function parseStyle(style: string): Record<string, string> | undefined {
  try {
    return parse(style, { reactCompat: true });
  } catch {
    return undefined;
  }
}
