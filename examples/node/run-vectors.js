'use strict';
// Checks a program against the files of `unfork vectors`, with no JVM (docs/formats.md, "Vectors").
//   node run-vectors.js PROGRAM.js DIR

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { keyOf } = require('./lockstep');

/** No input depends on an answer, so all cases can be written at once. */
function answersOf(program, inputs) {
  const input = inputs.map((line) => `${JSON.stringify(line)}\n`).join('');
  const options = { input, encoding: 'utf8', timeout: 120_000, maxBuffer: 2 ** 28 };
  const output = execFileSync(process.execPath, [program], options);
  return output.split('\n').filter(Boolean).map((line) => JSON.parse(line));
}

const keysOf = (list) => (list || []).map((item) => keyOf(item));

/** Applies "What is compared", and describes the first difference if there is one. */
function firstDifference(steps, answers) {
  const sent = new Set();
  const allowed = new Set();
  for (const { input, message, time, expect } of steps) {
    if (input === 'receive' && !message.forged) allowed.add(keyOf(message));
    if (input !== 'tick') continue;
    const answer = answers.shift();
    if (answer?.time !== time) return `time ${time}: no answer with this time`;
    for (const key of keysOf(answer.send)) sent.add(key);
    for (const key of keysOf(expect.send)) allowed.add(key);
    const events = keysOf(answer.events);
    const expectedEvents = keysOf(expect.events);
    const missing = keysOf(expect.send).find((key) => !sent.has(key))
      ?? expectedEvents.find((key) => !events.includes(key));
    if (missing) return `time ${time}: missing ${missing}`;
    const extra = keysOf(answer.send).find((key) => !allowed.has(key))
      ?? events.find((key) => !expectedEvents.includes(key));
    if (extra) return `time ${time}: unexpected ${extra}`;
  }
  return null;
}

const [program, folder] = process.argv.slice(2);
if (!folder) {
  console.error('usage: node run-vectors.js PROGRAM.js DIR');
  process.exit(2);
}

const vectors = fs.readdirSync(folder).filter((name) => name.endsWith('.json'))
  .map((file) => ({ file, ...JSON.parse(fs.readFileSync(path.join(folder, file))) }));
const count = { passed: 0, failed: 0, skipped: vectors.length };
for (const protocol of new Set(vectors.map((vector) => vector.protocol))) {
  const hello = { input: 'hello', format: 1, protocol };
  const [{ roles }] = answersOf(program, [hello]);
  const own = vectors.filter((it) => it.protocol === protocol && roles.includes(it.role));
  // The program must not see what is expected of it. Each `start` makes it a new party.
  const inputs = own.flatMap(({ steps }) => steps.map(({ expect, ignore, ...input }) => input));
  const answers = answersOf(program, [hello, ...inputs]).slice(1);
  for (const { file, steps } of own) {
    const ticks = steps.filter(({ input }) => input === 'tick').length;
    const difference = firstDifference(steps, answers.splice(0, ticks));
    if (difference) console.error(`${file}: ${difference}`);
    count[difference ? 'failed' : 'passed'] += 1;
    count.skipped -= 1;
  }
  if (answers.length > 0) throw new Error('the program gave more answers than there were ticks');
}
console.log(`${count.passed} passed, ${count.failed} failed, ${count.skipped} skipped`);
process.exitCode = count.failed === 0 && count.passed > 0 ? 0 : 1;
