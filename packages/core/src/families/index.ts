export type { Family, FamilyParameter } from './family.ts';
