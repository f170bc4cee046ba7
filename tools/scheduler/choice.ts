/** One of the things that a setting may name. */
export interface Choice {
  name: string;
  aliases: string[];
  description: string;
}

export function findChoice<T extends Choice>(choices: readonly T[], name: string): T | undefined {
  return choices.find((choice) => choice.name === name || choice.aliases.includes(name));
}

export function listChoices(choices: readonly Choice[]): string {
  return choices.map((choice) => choice.name).join(', ');
}
