export * from './volatility/index.ts';
