// `require` is the one way to load a module both on demand and synchronously.
exports.loadGrammar = () => require('@lezer/python').parser;
