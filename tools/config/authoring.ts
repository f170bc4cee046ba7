// What a config file needs in order to declare its own directives and roles.
export * as build from '../mdx/build.ts';
export { plainText } from '../mdx/index.ts';
export { type Config, defineConfig } from '../migrate/config.ts';
export type {
  Context,
  Directive,
  DirectiveCall,
  OptionKind,
  Role,
  RoleCall,
  TargetDetails,
} from '../migrate/read/myst/declarations.ts';
export { defineDirective, defineRole } from '../migrate/read/myst/declarations.ts';
