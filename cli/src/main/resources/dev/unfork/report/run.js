// One execution, indexed by time. The arrays are those of Sketch.java.

const TRUNK = "#52606d";
const BRANCHES = ["#0072b2", "#d55e00", "#009e73", "#a23b8c", "#b08900", "#56a0d3"];

class Run {
  constructor(sketch, violation) {
    Object.assign(this, sketch, {violation});
    // For each lane, and -1 for no party: each field's changes.
    this.fields = new Map();
    for (const [time, lane, field, value, node = -1, shade = 0] of this.changes) {
      if (!this.fields.has(lane)) this.fields.set(lane, new Map());
      const own = this.fields.get(lane), name = this.texts[field];
      if (!own.has(name)) own.set(name, []);
      own.get(name).push([time, this.texts[value], node, shade]);
    }
    this.indexTree();
    const times = new Set([0, ...(violation ? [violation.time] : [])]);
    for (const list of [this.steps, this.changes, this.samples]) list.forEach(item => times.add(item[0]));
    this.moments = [...times].sort((a, b) => a - b);
    // Times may be milliseconds since 1970, and the start would then be all that shows.
    if (this.moments[1] > 10 * (this.moments.at(-1) - this.moments[1]) + 1000) this.moments.shift();
    this.first = this.moments[0];
    this.last = Math.max(this.first + 1, this.moments.at(-1));
  }

  /** For each node: its depth, its children, its colour, and when it was first seen and first in a ledger. */
  indexTree() {
    this.tree = this.nodes.map(([parent, label]) => ({parent, label, children: [], depth: 0, seen: Infinity, held: Infinity}));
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

  label(time) {
    return this.clock === "t" ? "t=" + time : this.clock + " " + time;
  }

  /** A log; of a long one only the end. */
  log(index) {
    const labels = [];
    let node = this.tree[index];
    for (; node.depth > 0 && labels.length < 6; node = this.tree[node.parent]) labels.unshift(shorten(node.label, 40));
    return node.depth > 0 ? `[… ${labels.join(" ")}] (${this.tree[index].depth} entries)` : `[${labels.join(" ")}]`;
  }
}
