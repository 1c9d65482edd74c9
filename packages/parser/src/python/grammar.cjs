// `require` is the one way to load a module both on demand and synchronously.
// eslint-disable-next-line @typescript-eslint/no-require-imports
exports.loadGrammar = () => require('@lezer/python').parser;
