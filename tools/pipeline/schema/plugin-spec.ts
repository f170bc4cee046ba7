import { configOptions } from './config.ts';
import type { Declaration } from './declaration.ts';
import { directives } from './directives.ts';
import { hints } from './hints.ts';

export interface PluginSpec {
  title: string;
  description: string;
  definitions: Definition[];
}

interface Definition {
  type: 'ConfigScope' | 'ConfigOption' | 'Directive';
  spec: Record<string, unknown>;
}

const scopeDescriptions: Record<string, string> = {
  cws: 'What the Common Workflow Scheduler is told.',
  demo: 'The simulated cluster.',
  k8s: 'What `--emit-launch` needs to know of a real cluster.',
  workflow: 'How a run ends.',
};

function describe({ description, options, inert }: Declaration): string {
  const listed = options?.map(
    (option) => `- \`${option.name}\` (${option.types.join(' or ')}): ${describe(option)}`,
  );
  return [description + (inert ? ' It is accepted, and has no effect here.' : ''), listed?.join('\n')]
    .filter(Boolean)
    .join('\n\n');
}

function define(type: Definition['type'], declaration: Declaration, name = declaration.name): Definition {
  const [first = 'Object', ...additionalTypes] = declaration.types;
  const { choices: values, example } = declaration;
  return {
    type,
    spec: {
      name,
      description: describe(declaration),
      type: first,
      additionalTypes,
      values,
      default: declaration.default,
      example,
    },
  };
}

function scope(name: string, children: Definition[]): Definition {
  return { type: 'ConfigScope', spec: { name, description: scopeDescriptions[name], children } };
}

/** The schema in the format of a Nextflow plugin spec, from which `demyst reference` makes pages. */
export function pluginSpec(): PluginSpec {
  const scopeOf = ({ name }: Declaration): string => name.slice(0, Math.max(0, name.indexOf('.')));
  const scopes = [...new Set(configOptions.map(scopeOf))].map((name) => {
    const options = configOptions.filter((option) => scopeOf(option) === name);
    return scope(
      name,
      options.map((option) => define('ConfigOption', option, option.name.replace(`${name}.`, ''))),
    );
  });
  return {
    title: 'Playground directives and options',
    description:
      'What `demyst run` and the playground accept. The runtime validates against the same declarations.',
    definitions: [...[...directives, ...hints].map((directive) => define('Directive', directive)), ...scopes],
  };
}
