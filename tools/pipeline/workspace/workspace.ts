/** The controls. One that is left out leaves the choice to the config. */
export interface Settings {
  strategy?: string | undefined;
  memoryPredictor?: string | undefined;
  nodes?: number | undefined;
  /** Of each node. */
  cpus?: number | undefined;
  /** Of each node, in GB. */
  memory?: number | undefined;
  seed?: number | undefined;
  stubRun?: boolean | undefined;
}

/** Everything that the reader can edit. */
export interface Workspace {
  /** By path in the launch directory. */
  files: Record<string, string>;
  settings: Settings;
}

export const scriptFile = 'main.nf';
export const configFile = 'nextflow.config';

/** The least and the most that each numeric control takes. */
export const ranges = {
  nodes: [1, 100],
  cpus: [1, 256],
  memory: [1, 4096],
  seed: [0, 2 ** 31 - 1],
} as const;

export function paramsFileOf(files: Workspace['files']): string {
  return ['params.yaml', 'params.yml', 'params.json'].find((name) => name in files) ?? 'params.yaml';
}

/** The script, the config and the params, which always have a tab. */
export function standardFiles(files: Workspace['files']): string[] {
  return [scriptFile, configFile, paramsFileOf(files)];
}

/** A path that stays inside the folder to which a download is unpacked, on any system. */
export function isFileName(name: string): boolean {
  return (
    name.length <= 200 && name.split('/').every((part) => /^[\p{L}\p{N}][\p{L}\p{N}_.+ -]*$/u.test(part))
  );
}

function expectation(name: string, value: unknown): string | undefined {
  if (name === 'strategy' || name === 'memoryPredictor') {
    return typeof value === 'string' && /^[\w().=-]{1,80}$/.test(value) ? undefined : 'a name';
  }
  if (name === 'stubRun') return typeof value === 'boolean' ? undefined : 'true or false';
  if (!Object.hasOwn(ranges, name)) throw new Error(`The playground has no setting "${name}".`);
  const [least, most] = ranges[name as keyof typeof ranges];
  const fits = Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
  return fits ? undefined : `a whole number from ${least} to ${most}`;
}

/** For settings from an author or a link. They are written into a config file, so none may hold code. */
export function checkedSettings(settings: object): Settings {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const expected = expectation(name, value);
    if (expected) throw new Error(`The playground's setting "${name}" must be ${expected}.`);
  }
  return Object.fromEntries(given);
}
