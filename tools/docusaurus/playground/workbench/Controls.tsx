import { type ReactNode, useState } from 'react';
import { ranges, type Settings } from '../../../pipeline/workspace/workspace.ts';
import { predictors } from '../../../scheduler/predictors/catalogue.ts';
import { strategies } from '../engine/strategies.ts';
import styles from './workbench.module.css';

interface FieldProps<Name> {
  label: string;
  name: Name;
  settings: Settings;
  onChange(settings: Settings): void;
}

// `const` means nothing without a size, which only the config can give.
const predictorNames = predictors.map(({ name }) => name).filter((name) => name !== 'const');

function Choice({
  label,
  name,
  choices,
  settings,
  onChange,
}: FieldProps<'strategy' | 'memoryPredictor'> & { choices: string[] }): ReactNode {
  const value = settings[name] ?? '';
  // An author or a link may spell a choice in a way that is not listed.
  const all = value === '' || choices.includes(value) ? choices : [value, ...choices];
  return (
    <label>
      <span>{label}</span>
      <select
        aria-label={label}
        value={value}
        onChange={({ target }) => onChange({ ...settings, [name]: target.value || undefined })}
      >
        <option value="">from config</option>
        {all.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    </label>
  );
}

/** A number out of range is brought into it, which shows when the field loses the focus. */
function Count({ label, name, settings, onChange }: FieldProps<keyof typeof ranges>): ReactNode {
  const [least, most] = ranges[name];
  const [typed, setTyped] = useState<string>();
  const change = (text: string): void => {
    setTyped(text);
    const value = text === '' ? undefined : Math.max(least, Math.min(most, Math.round(Number(text))));
    onChange({ ...settings, [name]: value });
  };
  return (
    <label>
      <span>{label}</span>
      <input
        type="number"
        min={least}
        max={most}
        placeholder={name === 'seed' ? '0' : 'config'}
        value={typed ?? settings[name] ?? ''}
        onChange={({ target }) => change(target.value)}
        onBlur={() => setTyped(undefined)}
      />
    </label>
  );
}

export function Controls(props: Pick<FieldProps<never>, 'settings' | 'onChange'>): ReactNode {
  const { settings, onChange } = props;
  return (
    <div className={styles.controls}>
      <Choice label="Strategy" name="strategy" choices={strategies} {...props} />
      <Choice label="Memory predictor" name="memoryPredictor" choices={predictorNames} {...props} />
      <Count label="Nodes" name="nodes" {...props} />
      <Count label="CPUs each" name="cpus" {...props} />
      <Count label="GB each" name="memory" {...props} />
      <Count label="Seed" name="seed" {...props} />
      <label title="Run each process's stub section in place of its script, as -stub-run does">
        <input
          type="checkbox"
          checked={settings.stubRun ?? false}
          onChange={({ target }) => onChange({ ...settings, stubRun: target.checked || undefined })}
        />
        <span>Stub run</span>
      </label>
    </div>
  );
}
