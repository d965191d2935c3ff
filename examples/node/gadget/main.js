'use strict';
// The recovery gadget of Sridhar, Zindros and Tse, with the repairs (docs/gadget.md).
//   unfork fuzz gadget -- node main.js [--bug NAME]

const { serve } = require('../adapter');
const { Client } = require('./client');
const { Validator } = require('./validator');

serve(
  { roles: ['validator', 'client'], signer: 'by', stakes: true },
  (start, out) => (start.role === 'client' ? new Client(start, out) : new Validator(start, out)),
);
