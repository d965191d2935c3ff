'use strict';
// The line protocol of `unfork fuzz` (docs/programs.md).

const fs = require('node:fs');
const { StringDecoder } = require('node:string_decoder');

/** Answers with `hello`, then runs the node that `create(startLine, out)` makes at each start. */
function serve(hello, create) {
  let node;
  let answer = {};
  const out = {
    send: (message, to) => (answer.send ??= []).push({ to, message }),
    report: (event) => (answer.events ??= []).push(event),
    store: (disk) => (answer.disk = disk),
  };
  const write = (object) => fs.writeFileSync(1, `${JSON.stringify(object)}\n`);
  const handle = (line) => {
    if (line.input === 'receive') node.receive(line.from, line.message);
    else if (line.input === 'submit') node.submit(line.transaction);
    else if (line.input === 'announce') node.announce(line.message);
    else if (line.input === 'hello') write(hello);
    else if (line.input === 'start') {
      answer = {};
      node = create(line, out);
    } else if (line.input === 'tick') {
      node.tick(line.time);
      write({ time: line.time, ...answer });
      answer = {};
    }
  };

  // Blocking reads spare each tick a turn of the event loop.
  const buffer = Buffer.alloc(1 << 16);
  const decoder = new StringDecoder();
  for (let size, rest = ''; (size = fs.readSync(0, buffer)) > 0; ) {
    const lines = (rest + decoder.write(buffer.subarray(0, size))).split('\n');
    rest = lines.pop();
    for (const text of lines) handle(JSON.parse(text));
  }
}

module.exports = { serve };
