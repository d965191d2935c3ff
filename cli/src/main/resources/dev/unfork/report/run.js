// One execution, indexed by time. The arrays are those of Sketch.java.

const TRUNK = "#52606d";
const BRANCHES = ["#0072b2", "#d55e00", "#009e73", "#a23b8c", "#b08900", "#56a0d3"];

class Run {
  constructor(sketch, violations) {
    Object.assign(this, sketch, {violations: [...violations].sort((a, b) => a.time - b.time)});
    // For each lane, and -1 for no party: each field's changes.
    this.fields = new Map();
    for (const [time, lane, field, value, node = -1, shade = 0] of this.changes) {
      if (!this.fields.has(lane)) this.fields.set(lane, new Map());
      const own = this.fields.get(lane), name = this.texts[field];
      if (!own.has(name)) own.set(name, []);
      own.get(name).push([time, this.texts[value], node, shade]);
    }
    this.indexTree();
    this.findLosses();
    this.findFork();
    const ascending = times => [...times].sort((a, b) => a - b);
    const times = new Set(this.violations.map(({time}) => time));
    this.steps.forEach(([time]) => times.add(time));
    // An event has a line in the story. At some other moments the state changes, and at the rest messages arrive.
    this.events = ascending(times);
    for (const list of [[[0]], this.changes, this.samples]) list.forEach(item => times.add(item[0]));
    this.stops = ascending(times);
    this.messages.forEach(message => times.add(message[2]));
    this.moments = ascending(times);
    // Times may be milliseconds since 1970, and the start would then be all that shows.
    if (this.moments[1] > 10 * (this.moments.at(-1) - this.moments[1]) + 1000) this.moments.shift();
    this.first = this.moments[0];
    this.last = Math.max(this.first + 1, this.moments.at(-1));
  }

  /** For each node: its depth, its children, its colour, and when it was first seen and first in a ledger. */
  indexTree() {
    this.tree = this.nodes.map(([parent, label]) => ({parent, label, children: [], depth: 0, seen: Infinity, held: Infinity, lost: Infinity, regained: Infinity}));
    this.tree.forEach((node, index) => {
      if (index === 0) return;
      this.tree[node.parent].children.push(index);
      node.depth = this.tree[node.parent].depth + 1;
    });
    let colours = 0;
    for (const node of this.tree) {
      const parent = this.tree[node.parent];
      node.colour = !parent ? TRUNK : parent.children.length > 1 ? BRANCHES[colours++ % BRANCHES.length] : parent.colour;
    }
    for (const [time, , field, , index = -1] of this.changes) {
      for (const key of this.texts[field] === "ledger" ? ["seen", "held"] : ["seen"]) {
        for (let node = this.tree[index]; node && node[key] > time; node = this.tree[node.parent]) node[key] = time;
      }
    }
  }

  /** The nodes of one log that another lacks. */
  beyond(index, other) {
    const nodes = [];
    for (let own = this.tree[index], theirs = this.tree[other]; own !== theirs;) {
      if (own.depth < theirs.depth) {
        theirs = this.tree[theirs.parent];
      } else {
        nodes.push(own);
        own = this.tree[own.parent];
      }
    }
    return nodes;
  }

  isRecovering(lane, time) {
    return this.at(lane, "phase", time)?.[1] === "recovering";
  }

  /** A party that falls back while it recovers has lost nothing yet. It loses what it lacks when it goes on. */
  findLosses() {
    this.lanes.forEach((party, lane) => {
      const resumed = this.history(lane, "phase").filter(([time]) => !this.isRecovering(lane, time) && this.at(lane, "ledger", time))
          .map(([time]) => [time, "", this.at(lane, "ledger", time)[2]]);
      const lost = new Set();
      let kept = 0;
      for (const [time, , index] of [...this.history(lane, "ledger"), ...resumed].sort((a, b) => a[0] - b[0])) {
        const gained = this.beyond(index, kept);
        if (this.isFaulty(lane, time) || gained.length === 0 && this.isRecovering(lane, time)) continue;
        for (const node of this.beyond(kept, index)) {
          node.lost = Math.min(node.lost, time);
          lost.add(node);
        }
        gained.filter(node => lost.has(node)).forEach(node => node.regained = Math.min(node.regained, time));
        kept = index;
      }
    });
  }

  /** Labels the first moment at which a correct party holds a log that conflicts with one that was held. */
  findFork() {
    const second = node => node.children.map(child => this.tree[child].held).sort((a, b) => a - b)[1] ?? Infinity;
    const time = this.tree.reduce((first, node) => Math.min(first, second(node)), Infinity);
    if (time < Infinity) this.labels = [[time, "fork"], ...this.labels].sort((a, b) => a[0] - b[0]);
  }

  history(lane, field) {
    return this.fields.get(lane)?.get(field) ?? [];
  }

  /** The last change of a field by that time, if any. */
  at(lane, field, time) {
    const history = this.history(lane, field);
    return history[countUpTo(history, time) - 1];
  }

  isFaulty(lane, time) {
    return this.lanes[lane]?.faultyFrom <= time;
  }

  /** A time as the trace spells it. See TimeScale.java. */
  spell(time) {
    if (!this.scale) return String(time);
    const {origin, digits, calendar} = this.scale, ticks = String(BigInt(origin) + BigInt(time)).padStart(digits + 1, "0");
    const whole = ticks.slice(0, ticks.length - digits), fraction = ("." + ticks.slice(whole.length)).replace(/\.?0*$/, "");
    return calendar ? new Date(1000 * whole).toISOString().slice(0, 19) + fraction + "Z" : whole + fraction;
  }

  label(time) {
    return (this.clock === "t" ? "t=" : this.clock + " ") + this.spell(time);
  }

  /** A log; of a long one only the end. */
  log(index) {
    const labels = [];
    let node = this.tree[index];
    for (; node.depth > 0 && labels.length < 6; node = this.tree[node.parent]) labels.unshift(shorten(node.label, 40));
    return node.depth > 0 ? `[… ${labels.join(" ")}] (${this.tree[index].depth} entries)` : `[${labels.join(" ")}]`;
  }
}
