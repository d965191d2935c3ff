// What the tree, the table and the summary of one page disagree about, at any of its moments.

function disagreements(data) {
  const run = new Run(data.run, []), found = new Set(), summary = (data.summary ?? []).join("\n");
  const holds = name => data.properties.some(property => property.name === name && property.status === "holds");
  const isGone = status => ["rolled back", "set aside", "no longer held", "only seen"].includes(status);
  let logs = [];
  for (const now of run.stops.filter(time => run.moments.includes(time))) {
    const stepper = Object.assign(Object.create(Stepper.prototype), {run, moment: run.moments.indexOf(now)});
    const tree = new LedgerTree(run, now), shown = cell => cell.firstChild?.textContent ?? "";
    if (run.servers) {
      const most = Math.max(0, ...tree.boxes.filter(box => tree.holders.has(box.index)).map(box => run.tree[box.index].depth));
      if (shown(stepper.census().rows[1].lastChild) !== most.toLocaleString("en")) found.add("the most executed");
      continue;
    }
    const [head, ...rows] = stepper.partyStates().rows, columns = [...head.cells].map(shown);
    logs = [];
    for (const row of rows.filter(row => row.className !== "faulty" && columns[0] === "party")) {
      const cell = name => columns.includes(name) ? shown(row.cells[columns.indexOf(name)]) : "";
      const box = tree.boxes.find(box => tree.holders.get(box.index)?.includes(cell("party")));
      if ((box ? run.log(box.index) : "") !== cell("ledger") || box && isGone(tree.status(box.index))) found.add("a ledger");
      const isLost = each => run.log(each.index) === cell("strongly final") && tree.status(each.index).match(/^(rolled back|rolled back by some|set aside)$/);
      if (holds("StrongFinalityKept") && tree.boxes.some(isLost)) found.add("what is strongly final");
      logs.push(cell("ledger"));
    }
  }
  const counted = [...summary.matchAll(/In the end, ([\d,]+) servers/g)].reduce((sum, line) => sum + Number(line[1].replaceAll(",", "")), 0);
  if (run.servers && counted !== run.servers) found.add("the number of servers");
  const last = /every correct log is (\[[^\]…]*\])\./.exec(summary)?.[1];
  if (last && logs.some(log => log !== last && !log.includes("…"))) found.add("the last log");
  if (summary.includes("Rolled back: ") && !summary.includes("never restarted")) {
    const told = [...summary.matchAll(/Rolled back: (.*)\./g)].flatMap(line => line[1].split(" ")).filter(entry => entry !== "nothing");
    const end = new LedgerTree(run, run.last), marked = run.tree.filter((node, index) => end.status(index).startsWith("rolled back")).map(node => node.label);
    if (holds("RestartTogether") && String([...new Set(told)].sort()) !== String([...new Set(marked)].sort())) found.add(`rolled back: ${told} or ${marked}`);
  }
  return [...found];
}
