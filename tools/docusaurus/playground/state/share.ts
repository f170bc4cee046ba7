import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import {
  checkedSettings,
  isFileName,
  scriptFile,
  type Workspace,
} from '../../../pipeline/workspace/workspace.ts';

const formatVersion = 1;
const largestState = 2 ** 20;
const longestCode = 100_000;
const damaged = 'It is damaged. Was it cut short when it was copied?';
const tooLarge = 'It holds more than a link can carry.';

/** `<version>.<deflated JSON in URL-safe Base64>` */
export function encodeWorkspace(workspace: Workspace): string {
  const json = strToU8(JSON.stringify(workspace));
  const base64 = btoa(strFromU8(deflateSync(json), true));
  if (json.length > largestState || base64.length > longestCode) throw new Error(tooLarge);
  return `${formatVersion}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** A link comes from anyone, so all of it is checked. An error's message is for the reader. */
export function decodeWorkspace(code: string): Workspace {
  const [, version, base64] = /^(\d{1,6})\.([\w-]+)$/.exec(code) ?? [];
  if (!base64) throw new Error(damaged);
  if (Number(version) !== formatVersion) {
    throw new Error(`It has format ${version}, and this playground reads format ${formatVersion}.`);
  }
  if (base64.length > longestCode) throw new Error(tooLarge);
  const state = unpack(base64);
  if (!isObject(state) || !isObject(state.files) || !isObject(state.settings)) throw new Error(damaged);
  for (const [name, text] of Object.entries(state.files)) {
    if (typeof text !== 'string') throw new Error(damaged);
    if (!isFileName(name)) throw new Error(`"${name.slice(0, 80)}" is not allowed as a file name.`);
  }
  if (!(scriptFile in state.files)) throw new Error(`It has no ${scriptFile}.`);
  return { files: state.files as Workspace['files'], settings: checkedSettings(state.settings) };
}

export function shareUrl(pageUrl: string, workspace: Workspace): string {
  return `${pageUrl}#state=${encodeWorkspace(workspace)}`;
}

function unpack(base64: string): unknown {
  try {
    const packed = strToU8(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), true);
    // What overflows this buffer is dropped, and the JSON then fails to parse.
    return JSON.parse(strFromU8(inflateSync(packed, { out: new Uint8Array(largestState) })));
  } catch {
    throw new Error(damaged);
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
