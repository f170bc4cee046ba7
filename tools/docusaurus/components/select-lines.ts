// A migrated site gets that file itself in this one's place.
export * from '../../sphinx/select-lines.ts';
