/** Decodes percent escapes, and leaves a text with a stray % as it is. */
export function decodeUrlPart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Whether it has a scheme or a host of its own. */
export function isAbsoluteUrl(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** The decoded path and fragment of a URL with no host. The query is dropped. */
export function splitUrl(url: string): { pathname: string; fragment: string } {
  const [, pathname = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
  return { pathname: decodeUrlPart(pathname), fragment: decodeUrlPart(fragment) };
}
