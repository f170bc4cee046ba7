import type { PhrasingContent, RootContent } from 'mdast';
import type { Settings } from '../../../sphinx/settings.ts';

/** A list names the values that the option can take. */
export type OptionKind = 'flag' | 'text' | 'number' | readonly string[];

/** Options by name. The name `*` stands for every other option. */
export type OptionKinds = Record<string, OptionKind>;

type ValueOf<Kind> = Kind extends 'flag'
  ? boolean
  : Kind extends 'number'
    ? number
    : Kind extends readonly (infer Choice)[]
      ? Choice
      : string;

export type OptionValues<Kinds extends OptionKinds> = {
  [Name in keyof Kinds as Name extends '*' ? string : Name]?: ValueOf<Kinds[Name]>;
};

/** One use of a directive. */
export interface DirectiveCall<Kinds extends OptionKinds = OptionKinds> {
  /** In lower case. */
  name: string;
  argument: string;
  options: OptionValues<Kinds>;
  /** The body, converted, if the directive declares it as `myst`. */
  body: RootContent[];
  /** The body as it was written. */
  text: string;
}

/** One use of a role. Written as `title <target>`, its text has both parts. */
export interface RoleCall {
  name: string;
  text: string;
  title: string | undefined;
  target: string;
}

export interface TargetDetails {
  /** The anchor that Sphinx served for it. By default, docutils' id for its name. */
  id?: string | undefined;
  /** Its type in objects.inv, such as `py:function`. */
  type?: string | undefined;
  /** The words of a reference that has none of its own. */
  title?: string | undefined;
}

/** What a directive or a role can ask of the migration. */
export interface Context {
  readonly settings: Settings;
  /** Converts MyST into blocks. */
  parse(myst: string): RootContent[];
  /** Converts one line of MyST, such as a title. */
  parseInline(myst: string): PhrasingContent[];
  /** Reads a text file, by a path relative to the page. A leading slash is the docs folder. */
  readFile(path: string, encoding?: string): string;
  /** A place that `reference` can lead to, from any page. Put it before the block that it names. */
  target(kind: string, name: string, details?: TargetDetails): RootContent;
  /** A link to a `target` of this kind, or to a `label`, `term` or `doc`. With no words, it shows the target's title. */
  reference(kind: string, name: string, words?: PhrasingContent[]): PhrasingContent;
  /** Reports a problem at this use. To give up and show the source, throw an error. */
  warn(reason: string): void;
}

export interface Directive<Kinds extends OptionKinds = OptionKinds, Host extends Context = Context> {
  names: readonly string[];
  description?: string;
  /** With `none`, the default, text on the opening line starts the body. */
  argument?: 'none' | 'optional' | 'required';
  /** `name` and `class` work on every directive. Declare one only to handle it yourself. */
  options?: Kinds;
  /** `myst` by default. */
  body?: 'myst' | 'text' | 'none';
  run(call: DirectiveCall<Kinds>, context: Host): RootContent | RootContent[];
}

export interface Role<Host extends Context = Context> {
  names: readonly string[];
  description?: string;
  /** Claims names that cannot be listed. */
  matches?(name: string, settings: Settings): boolean;
  run(call: RoleCall, context: Host): PhrasingContent | PhrasingContent[];
}

/** Gives `run` the types of the options that the directive declares. */
export function defineDirective<
  const Kinds extends OptionKinds = Record<never, never>,
  Host extends Context = Context,
>(directive: Directive<Kinds, Host>): Directive<OptionKinds, Host> {
  return directive as unknown as Directive<OptionKinds, Host>;
}

export function defineRole<Host extends Context = Context>(role: Role<Host>): Role<Host> {
  return role;
}

/** Options that only shape Sphinx's own layout, so that a directive takes them and has no use for them. */
export function ignoredOptions(names: string): Record<never, never> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, 'text']));
}
