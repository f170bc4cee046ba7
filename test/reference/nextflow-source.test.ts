import { expect, test } from 'vitest';
import { read } from './support.ts';

const sources = {
  VERSION: '2.1.0\n',
  'core/src/main/acme/Kiln.groovy': String.raw`
    package acme
    import acme.cloud.Backoff as CloudBackoff
    import acme.parts.*

    /** Not a scope: @ScopeName("comment") */
    @ScopeName('kiln')
    @Description('''
        Fires the pots.
    ''')
    class Kiln extends Base
        implements ConfigScope {
        static final String NOTE = 'From a constant'
        static final Backoff SHARED = new Backoff()
        static final QUOTES = ~/["'{]/

        @ConfigOption(types=[String, Boolean])
        @Description("""
            The kiln\'s heat in \$UNITS (default: ${'`900`'}).

                indented code
        """)
        final Integer heat = 1800 / 2

        @Deprecated @ConfigOption @Description(NOTE + ", and more.")
        Map<String,List<java.nio.file.Path>> shelves

        String describe() { "a ${'$'}{ heat ? "}" : '{' } @ConfigOption" }

        @ConfigOption
        def untyped

        final Backoff local
        final CloudBackoff remote
        @PlaceholderName("<name>")
        final Map<String, Glaze> glazes
        final Door door
        final Map notAScope

        static class Door implements ConfigScope {
            @ConfigOption boolean locked
            Door inner
        }
    }

    class Base { @ConfigOption String inherited }
    class Backoff implements ConfigScope { @ConfigOption int tries }`,
  'core/src/main/acme/cloud/Backoff.java': `
    package acme.cloud;
    public class Backoff implements Settings { @ConfigOption(types = {String.class}) public Duration delay; }`,
  'core/src/main/acme/cloud/Settings.java':
    'package acme.cloud; public interface Settings extends ConfigScope {}',
  'core/src/main/acme/parts/Glaze.groovy':
    'package acme.parts\nclass Glaze implements ConfigScope { @ConfigOption String colour }',
  'core/src/main/acme/Top.groovy':
    '@ScopeName("")\nclass Top implements ConfigScope {\n @ConfigOption\n String shed\n}',
  'core/src/test/acme/Fake.groovy':
    '@ScopeName("fake")\nclass Fake implements ConfigScope { @ConfigOption String x }',
  'lang/src/main/java/ProcessDsl.java': `
    public interface ProcessDsl {
      @Description("Not a directive.") Path template(String path);
      interface DirectiveDsl extends DslScope {
        @Description("""
            Picks a wheel.
        """)
        void wheel(
          @NamedParams({ @NamedParam(value = "speed", type = Integer.class, required = true), @NamedParam("kind"), })
          Map<String,?> opts
        );
        void wheel(String... names);
      }
    }
    interface TaskConfig { @Constant("clay") @Description("The clay.") List<String> getClay(); }
    class Flags { @FeatureFlag("acme.preview.raku") public boolean raku; char brace = '{'; }`,
  'plugin/src/main/Extension.groovy': `
    class Extension extends PluginExtensionPoint {
      /**
       * Spins a {@code pot}.
       * @param pot What to spin,
       *     by name.
       * @param gone No longer there.
       * @return Its shape.
       */
      @Function
      String spin(String pot, int turns = 3) { pot }
      @Factory DataflowWriteChannel fromShelf(Map opts) {}
      @Operator DataflowWriteChannel fire(DataflowReadChannel source) {}
      void helper() {}
    }`,
};
const { reference, names, entry, diagnostics } = read(sources, { input: '.' });

test('finds what the annotations declare, and nothing else', () => {
  expect(names).toEqual([
    'wheel',
    'task.clay',
    'shed',
    'kiln.door.locked',
    'kiln.glazes.<name>.colour',
    'kiln.heat',
    'kiln.local.tries',
    'kiln.remote.delay',
    'kiln.shelves',
    'kiln.untyped',
    'acme.preview.raku',
    'spin',
    'fromShelf',
    'fire',
  ]);
  expect(reference.version).toBe('2.1.0');
  expect(reference.groups.find(({ title }) => title === 'kiln').description).toBe('Fires the pots.');
});

test('reads an option’s types, prose and default', () => {
  expect(entry('kiln.heat')).toMatchObject({
    type: 'Integer or String or Boolean',
    default: '900',
    description: "The kiln's heat in $UNITS (default: `900`).\n\n    indented code",
  });
  expect(entry('kiln.shelves')).toMatchObject({
    type: 'Map<String, List<Path>>',
    deprecated: true,
    description: 'From a constant, and more.',
  });
  expect(entry('kiln.remote.delay').type).toBe('Duration or String');
});

test('gives a directive all its overloads and named parameters', () => {
  expect(entry('wheel')).toMatchObject({
    description: 'Picks a wheel.',
    signatures: ['wheel(opts: Map<String, ?>)', 'wheel(names: String...)'],
    lists: { 'Named parameters': { speed: { type: 'Integer', required: true }, kind: {} } },
  });
});

test('reads a plugin’s extensions, with their Javadoc', () => {
  expect(entry('spin')).toMatchObject({
    description: 'Spins a `pot`.\n\n**Returns:** Its shape.',
    lists: { Parameters: { pot: { description: 'What to spin,\nby name.' } } },
    signatures: ['spin(pot: String, turns: int = 3) -> String'],
  });
  expect([entry('fromShelf').kind, entry('fire').kind]).toEqual(['factory', 'operator']);
});

test('a plugin’s Gradle files give its name and version', () => {
  const plugin = {
    'settings.gradle': "rootProject.name = 'nf-pottery'",
    'build.gradle': "plugins { id 'x' version '1.0' }\nversion = '0.4.0'",
    'src/main/Extension.groovy': sources['plugin/src/main/Extension.groovy'],
  };
  expect(read(plugin, { input: '.' }).reference).toMatchObject({
    title: 'nf-pottery plugin',
    version: '0.4.0',
  });
});

test('warns of options that no scope reaches', () => {
  expect(diagnostics).toMatchObject([
    { ruleId: 'schema-part-skipped', reason: expect.stringMatching(/^Base /) },
  ]);
});

test('annotations may name the constants of any class', () => {
  const { entry } = read(
    {
      'a/Oven.groovy': `package a
        import b.Words
        import static b.Words.LIMIT
        @ScopeName(Words.SCOPE)
        class Oven implements ConfigScope {
          static final String LOOP = LOOP + '.'
          @ConfigOption(types=[String])
          @Description(LIMIT + LOOP)
          def heat
        }`,
      'b/Words.java': `package b;
        class Words { static final int MOST = 9; static final String SCOPE = "oven", LIMIT = "Up to " + MOST; }`,
    },
    { input: '.' },
  );
  expect(entry('oven.heat')).toMatchObject({ type: 'String', description: 'Up to 9.' });
});
