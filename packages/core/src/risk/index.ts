export { expectedShortfall, valueAtRisk } from './measures.ts';
