'use strict';
// For examples/node. `.ci/lint-examples` installs what this requires.

const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { sourceType: 'commonjs', globals: globals.node },
    // A method to be overridden names its arguments, and a rest pattern names what it leaves out.
    rules: { 'no-unused-vars': ['error', { args: 'none', ignoreRestSiblings: true }] },
  },
];
