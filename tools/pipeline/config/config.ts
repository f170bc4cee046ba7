import { didYouMean } from '../../diagnostics/suggest.ts';
import type { NodeConfig } from '../../scheduler/wire.ts';
import { at, fail, PipelineError, plural } from '../errors.ts';
import { exceeded } from '../limits.ts';
import type { Json } from '../lineage/records.ts';
import type { Session } from '../runtime/session.ts';
import { conform, defaultOf, findDeclaration, suggestDeclaration } from '../schema/conform.ts';
import { configOptions, directives, inertScopes, openScopes } from '../schema/index.ts';
import type { Span } from '../syntax/source.ts';
import { show } from '../values/format.ts';
import { toJson } from '../values/json.ts';
import { ValueMap } from '../values/map.ts';
import { Quantity } from '../values/units.ts';
import { Callable, type Value } from '../values/value.ts';
import type { Setting } from './read.ts';

/** A directive that the config sets: for all processes, or for those that a selector matches. */
export interface ProcessSetting {
  selector: { kind: string; pattern: string } | undefined;
  name: string;
  /** The key within the directive's map, as in `ext.args`. */
  keys: string[];
  value: Value;
  span: Span;
}

const mostNodes = 10_000;
const handlerNames = ['workflow.onComplete', 'workflow.onError'];

/** The settings, checked against the schema. */
export class Config {
  readonly process: ProcessSetting[] = [];
  readonly #session: Session;
  readonly #settings: Setting[];
  readonly #options = new Map<string, { value: Value; span: Span }>();

  constructor(session: Session, settings: Setting[]) {
    this.#session = session;
    this.#settings = settings;
    for (const setting of settings) at(setting.span, () => this.#add(setting));
  }

  get(name: string): Value {
    const declaration = findDeclaration(configOptions, name);
    return this.#options.get(name)?.value ?? (declaration ? defaultOf(declaration) : null);
  }

  text(name: string): string | null {
    const value = this.get(name);
    return value === null ? null : show(value);
  }

  /** A count, or a size in bytes. */
  number(name: string): number | null {
    return amountOf(this.get(name));
  }

  spanOf(name: string): Span | undefined {
    return this.#options.get(name)?.span;
  }

  /** The keys and values of a scope such as `env`. */
  scope(name: string): ValueMap {
    return new ValueMap(
      this.#settings
        .filter(({ path }) => path[0] === name)
        .map(({ path, value }) => [path.slice(1).join('.'), value]),
    );
  }

  nodes(): NodeConfig[] {
    const given = this.get('demo.nodes');
    if (Number(given) > mostNodes)
      at(this.spanOf('demo.nodes'), () =>
        exceeded(`A cluster cannot have over ${plural(mostNodes, 'node')}.`),
      );
    const maps = Array.isArray(given) ? given : Array.from({ length: Number(given) }, () => null);
    return maps.map((map, index) => {
      const own = (key: string): Value => (map instanceof ValueMap ? map.read(key) : null);
      return {
        name: show(own('name') ?? `node-${index + 1}`),
        cpus: Number(own('cpus') ?? this.get('demo.cpus')),
        memoryInBytes: amountOf(own('memory') ?? this.get('demo.memory')) ?? 0,
        speed: Number(own('speed') ?? 1),
      };
    });
  }

  toJson(): Json {
    const showOther = (value: Value): Json => (value instanceof Callable ? value.toString() : show(value));
    return Object.fromEntries(
      this.#settings.map(({ path, value }) => [path.join('.'), toJson(value, showOther)]),
    );
  }

  #add(setting: Setting): void {
    const { path, value, span } = setting;
    const [name, scope = ''] = [path.join('.'), path[0]];
    const declaration = findDeclaration(configOptions, name);
    if (declaration) this.#options.set(name, { value: conform(declaration, value), span });
    else if (handlerNames.includes(name)) this.#options.set(name, { value, span });
    else if (scope === 'process') this.#addDirective(setting);
    else if (inertScopes.includes(scope))
      this.#session.note('info', 'config', `The config's "${scope}" has no effect in this simulator.`, span);
    else if (scope === 'cws' || scope === 'demo') {
      throw new PipelineError(
        'config',
        `Unknown option "${name}".${suggestDeclaration(configOptions, name)}`,
      );
    } else if (!openScopes.includes(scope)) {
      // It may be a plugin's, and Nextflow too only warns.
      const scopes = [
        'process',
        'profiles',
        ...openScopes,
        ...inertScopes,
        ...configOptions.map((option) => option.name.split('.')[0] ?? ''),
      ];
      this.#session.note(
        'warning',
        'config',
        `Unknown config option "${name}".${didYouMean(scope, scopes)}`,
        span,
      );
    }
  }

  #addDirective({ path, value, span }: Setting): void {
    const [, kind, pattern] = /^(withName|withLabel):\s*(.*)$/.exec(path[1] ?? '') ?? [];
    const selector = kind && pattern ? { kind, pattern } : undefined;
    const [name = fail('Name a directive, as in "process.cpus = 2".'), ...keys] = path.slice(
      selector ? 2 : 1,
    );
    const declaration = findDeclaration(directives, name);
    if (!declaration) {
      const advice = suggestDeclaration(directives, name);
      if (advice) throw new PipelineError('config', `Unknown directive "${name}".${advice}`);
      this.#session.note('warning', 'config', `Unknown directive "${name}".`, span);
    } else if (keys.length > 0 && declaration.types.length > 0 && !declaration.types.includes('Map')) {
      throw new PipelineError('config', `The directive "${name}" has no "${keys.join('.')}".`);
    }
    this.process.push({ selector, name, keys, value, span });
  }
}

export function amountOf(value: Value): number | null {
  return value === null ? null : value instanceof Quantity ? value.amount : Number(value);
}
