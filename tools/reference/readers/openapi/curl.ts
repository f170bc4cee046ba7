import { type DataNode, isRecord } from '../../input/data-node.ts';
import type { Resolver } from '../../schema/resolver.ts';
import { sampleOf } from '../../schema/sample.ts';
import { itemsOf, keywordOf, shapeOf } from '../../schema/shape.ts';
import { givenExamples, schemaOf } from './payloads.ts';

export interface Request {
  method: string;
  path: string;
  server: DataNode | undefined;
  parameters: DataNode[];
  body: DataNode | undefined;
  /** The security schemes that one way of signing in needs. */
  schemes: DataNode[];
}

/** Stands for a shell variable inside an argument. No schema's text has this noncharacter. */
const marker = '\uFFFF';
const variable = (name: string): string => `${marker}${name}${marker}`;

/** A command that can be pasted into a POSIX shell. Secrets, and a missing host, are shell variables. */
export function curlCommand(request: Request, resolver: Resolver): string {
  const { method, path, server, parameters, body, schemes } = request;
  const sent = (place: string): [string, unknown, DataNode][] =>
    parameters
      .filter((one) => one.text('in') === place && (place === 'path' || one.flag('required')))
      .map((one) => [one.requiredText('name'), valueFor(one, resolver), one]);
  const keys = (place: string, separator: string): string[] =>
    schemes
      .filter((scheme) => scheme.text('type') === 'apiKey' && scheme.text('in') === place)
      .map((scheme) => `${scheme.text('name')}${separator}${variable('API_KEY')}`);

  const filled = sent('path').reduce(
    (text, [name, value]) => text.replaceAll(`{${name}}`, encode(plain(value))),
    path,
  );
  const query = [...sent('query').flatMap((one) => queryPairs(...one)), ...keys('query', '=')].join('&');
  const url = `${serverUrl(server)}${filled}${query && `${filled.includes('?') ? '&' : '?'}${query}`}`;
  const headers = [
    ...sent('header').map(([name, value]) => `${name}: ${plain(value)}`),
    ...keys('header', ': '),
  ];
  const cookies = [
    ...sent('cookie').map(([name, value]) => `${name}=${plain(value)}`),
    ...keys('cookie', '='),
  ];
  const verb = method === 'HEAD' ? '--head ' : method === 'GET' && !body ? '' : `-X ${quote(method)} `;
  return [
    `curl ${/[[\]{}]/.test(url) ? '--globoff ' : ''}${verb}${quote(url)}`,
    ...schemes.flatMap(credentials),
    ...headers.map((header) => `-H ${quote(header)}`),
    ...cookies.map((cookie) => `--cookie ${quote(cookie)}`),
    ...(body ? bodyArguments(body, resolver) : []),
  ].join(' \\\n  ');
}

function quote(argument: string): string {
  if (/^[A-Z]+$/.test(argument)) return argument;
  const pieces = argument.split(marker);
  if (pieces.length === 1) return `'${argument.replaceAll("'", "'\\''")}'`;
  const expanded = pieces.map((piece, index) =>
    index % 2
      ? `\${${piece.replace(/\W/g, '')}}`
      : piece.replace(/["$`\\]/g, '\\$&').replaceAll('!', `"'!'"`),
  );
  return `"${expanded.join('')}"`;
}

function encode(text: string): string {
  return new URLSearchParams({ text }).toString().slice('text='.length).replaceAll('+', '%20');
}

function plain(value: unknown): string {
  if (Array.isArray(value)) return value.map(plain).join(',');
  return isRecord(value) ? JSON.stringify(value) : String(value);
}

function valueFor(holder: DataNode, resolver: Resolver): unknown {
  const schema = schemaOf(holder);
  return (
    givenExamples(holder, resolver)[0]?.value ?? (schema.exists ? sampleOf([schema], resolver) : 'example')
  );
}

function serverUrl(server: DataNode | undefined): string {
  const url = (server?.text('url') ?? '')
    .replace(
      /\{([^}]+)\}/g,
      (written, name: string) => server?.at('variables', name).text('default') ?? written,
    )
    .replace(/\/$/, '');
  if (url.startsWith('//')) return `https:${url}`;
  return /^\w+:\/\//.test(url) ? url : variable('BASE_URL') + url.replace(/^(?:\.?\/)?(?=.)/, '/');
}

function queryPairs(name: string, value: unknown, parameter: DataNode): string[] {
  const style = parameter.text('style') ?? 'form';
  const explodes = !parameter.has('content') && (parameter.raw('explode') ?? style === 'form');
  const pair = (key: string, one: unknown): string => `${encode(key)}=${encode(plain(one))}`;
  if (isRecord(value) && (explodes || style === 'deepObject')) {
    return Object.entries(value).map(([key, one]) =>
      pair(style === 'deepObject' ? `${name}[${key}]` : key, one),
    );
  }
  if (!Array.isArray(value)) return [pair(name, value)];
  if (explodes) return value.map((one) => pair(name, one));
  return [pair(name, value.map(plain).join({ spaceDelimited: ' ', pipeDelimited: '|' }[style] ?? ','))];
}

function credentials(scheme: DataNode): string[] {
  const type = scheme.text('type');
  if (type === 'apiKey') return [];
  if (type === 'mutualTLS') return ['--cert client.pem'];
  const name = (type === 'http' && scheme.text('scheme')) || 'bearer';
  const user = `--user ${quote(`${variable('API_USER')}:${variable('API_PASSWORD')}`)}`;
  if (/^basic$/i.test(name)) return [user];
  if (/^digest$/i.test(name)) return [`--digest ${user}`];
  return [`-H ${quote(`Authorization: ${name.replace(/^bearer$/, 'Bearer')} ${variable('TOKEN')}`)}`];
}

function bodyArguments(body: DataNode, resolver: Resolver): string[] {
  const offered = body.members('content');
  const media = offered.find(({ key }) => /json/.test(key)) ?? offered[0];
  if (!media) return [];
  const value = bodyFor(media, resolver);
  const fields = Object.entries(isRecord(value) ? value : {});
  if (media.key.startsWith('multipart/form-data')) {
    const properties = shapeOf([schemaOf(media)], resolver).properties;
    const files = properties.filter((property) => isFile(property, resolver)).map(({ key }) => key);
    return [
      ...fields
        .filter(([key]) => !files.includes(key))
        .flatMap(([key, all]) => [all].flat().map((one) => `--form-string ${quote(`${key}=${plain(one)}`)}`)),
      ...files.map((key) => `--form ${quote(`${key}=@file`)}`),
    ];
  }
  if (media.key.startsWith('application/x-www-form-urlencoded')) {
    return fields.map(([key, one]) => `--data-urlencode ${quote(`${encode(key)}=${plain(one)}`)}`);
  }
  const header = `-H ${quote(`Content-Type: ${media.key}`)}`;
  if (/json/.test(media.key)) {
    return [header, `--data-raw ${quote(JSON.stringify(value, null, 2).replaceAll('\n', '\n  '))}`];
  }
  const isText = typeof value === 'string' && schemaOf(media).exists && !isFile(schemaOf(media), resolver);
  return [header, isText ? `--data-raw ${quote(value)}` : '--data-binary @file'];
}

/** An empty body shows nothing, so one with no required field gets its first few. */
function bodyFor(media: DataNode, resolver: Resolver): unknown {
  const value = valueFor(media, resolver);
  if (!isRecord(value) || Object.keys(value).length > 0) return value;
  const shape = shapeOf([schemaOf(media)], resolver);
  const isSendable = (property: DataNode): boolean =>
    !['readOnly', 'deprecated'].some((keyword) => keywordOf(shapeOf([property], resolver), keyword));
  const shown = shape.properties
    .filter(isSendable)
    .slice(0, Math.min(3, Number(keywordOf(shape, 'maxProperties') ?? 3)));
  return Object.fromEntries(shown.map((property) => [property.key, sampleOf([property], resolver)]));
}

function isFile(schema: DataNode, resolver: Resolver): boolean {
  const whole = shapeOf([schema], resolver);
  const shape = itemsOf(whole).length > 0 ? shapeOf(itemsOf(whole), resolver) : whole;
  return keywordOf(shape, 'format') === 'binary' || keywordOf(shape, 'contentMediaType') !== undefined;
}
