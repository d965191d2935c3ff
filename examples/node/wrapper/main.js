'use strict';
// The recovery wrapper of Lewis-Pye and Roughgarden, with the repairs (docs/wrapper.md).
//   unfork fuzz wrapper -- node main.js [--bug NAME]

const { serve } = require('../adapter');
const { Process } = require('./process');

serve({ roles: ['process'], signer: 'by', stakes: true }, (start, out) => new Process(start, out));
