export type { Family, FamilyMethod, FamilyParameter, FamilyParams } from './family.ts';
export { distributionFamilies } from './list.ts';
