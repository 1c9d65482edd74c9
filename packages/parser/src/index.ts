export * from './language/releases';
