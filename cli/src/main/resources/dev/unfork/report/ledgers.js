// The tree of all logs so far. Long stretches without a fork are folded.

const MOST_BOXES = 400;

class LedgerTree {
  constructor(run, now) {
    Object.assign(this, {run, now, holders: new Map(), current: new Set(), strong: new Set(), boxes: [], rows: 0});
    this.geneses = new Set(run.geneses.filter(([time]) => time <= now).map(([, node]) => node));
    run.lanes.forEach((party, lane) => {
      const change = run.at(lane, "ledger", now);
      if (!change || run.isFaulty(lane, now)) return;
      this.hold(change[2], party.name);
      this.isRecovering ||= run.isRecovering(lane, now);
      const strong = run.at(lane, "strongly final", now) ?? run.at(lane, "strong", now);
      for (let index = strong?.[2] ?? 0; index > 0 && !this.strong.has(index); index = run.tree[index].parent) this.strong.add(index);
    });
    const crowds = new Map(run.history(-1, "ledger").filter(([time]) => time <= now).map(([, holders, node]) => [node, holders]));
    crowds.forEach((holders, node) => holders && this.hold(node, holders));
    this.place(0, 0, null);
  }

  hold(node, name) {
    this.holders.set(node, [...this.holders.get(node) ?? [], name]);
    for (let index = node; index >= 0 && !this.current.has(index); index = this.run.tree[index].parent) this.current.add(index);
  }

  children(index) {
    return this.run.tree[index].children.filter(child => this.run.tree[child].seen <= this.now);
  }

  status(index) {
    const {held, lost, regained} = this.run.tree[index], isHeld = this.current.has(index);
    if (index === 0) return "";
    if (held > this.now) return "only seen";
    if (lost <= this.now) return !isHeld ? "rolled back" : regained <= this.now ? "rolled back, then redone" : "rolled back by some";
    if (isHeld) return "";
    if (this.isRecovering) return this.strong.has(index) ? "strongly final" : "set aside";
    return this.run.lanes.length > 0 && !this.run.servers ? "no longer held" : "rolled back";
  }

  isPlain(index) {
    const children = this.children(index);
    return index > 0 && children.length === 1 && !this.holders.has(index) && !this.geneses.has(index)
        && this.status(index) === this.status(children[0]) && this.children(this.run.tree[index].parent).length === 1;
  }

  place(start, x, parent) {
    if (this.boxes.length >= MOST_BOXES) return;
    let index = start, folded = 0;
    for (let next = start; this.isPlain(next); next = this.children(next)[0]) [index, folded] = [next, folded + 1];
    if (folded < 6) [index, folded] = [start, 0];
    const label = folded ? `${folded.toLocaleString("en")} entries` : index === 0 ? "start" : this.run.tree[index].label;
    const notes = [this.geneses.has(index) ? "new genesis" : "", this.status(index), this.who(index)].filter(note => note);
    const width = 14 + Math.max(7.2 * shorten(label, 22).length, ...notes.map(note => 6.4 * note.length));
    const box = {index, x, y: 14 + 76 * this.rows, width, label, notes, parent, folded};
    this.boxes.push(box);
    this.children(index).forEach((child, order) => {
      if (order > 0 && this.boxes.length < MOST_BOXES) this.rows++;
      this.place(child, x + width + 22, box);
    });
  }

  who(index) {
    const names = this.holders.get(index) ?? [];
    const list = names.join(" ").length <= 24 ? names.join(" ") : names.length === 1 ? shorten(names[0], 24) : `${names.length} parties`;
    return list && "held by " + list;
  }

  picture() {
    const width = Math.max(...this.boxes.map(box => box.x + box.width)) + 20;
    const picture = element("svg", {width, height: 76 * this.rows + 90, role: "img", "aria-label": "The ledger tree"},
        element("g", {transform: "translate(10)"}, this.boxes.flatMap(box => this.shapes(box))));
    return [
      ...this.boxes.length < MOST_BOXES ? [] : [element("p", {}, `Only the first ${MOST_BOXES} boxes are drawn.`)],
      picture,
      ...this.isRecovering ? [element("p", {class: "faint aside"}, "A party may empty its ledger while it recovers. That loses nothing yet: what counts is the ledger with which it goes on.")] : []];
  }

  shapes({index, x, y, width, label, notes, parent, folded}) {
    const {colour} = this.run.tree[index], status = this.status(index), solid = !folded && (this.current.has(index) || ["", "strongly final"].includes(status));
    const dashes = status && !solid ? "4 3" : "none", from = parent && [parent.x + parent.width, parent.y + 12];
    const noteColour = note => note.startsWith("rolled back") ? VIOLATION : note === "new genesis" ? "#17693a" : "#52606d";
    return [
      ...from ? [element("path", {d: `M${from} h11 V${y + 12} H${x}`, fill: "none", stroke: colour, "stroke-dasharray": dashes})] : [],
      ...this.geneses.has(index) ? [element("rect", {x: x - 3, y: y - 3, width: width + 6, height: 30, rx: 7, fill: "none", stroke: "#17693a", "stroke-width": 2})] : [],
      element("rect", {x, y, width, height: 24, rx: 4, fill: solid ? colour : "#fff", stroke: colour, "stroke-dasharray": dashes}),
      element("text", {x: x + width / 2, y: y + 16, "text-anchor": "middle", fill: solid ? "#fff" : colour,
        "text-decoration": status === "rolled back" ? "line-through" : "none"}, shorten(label, 22), element("title", {}, label)),
      ...notes.map((note, line) => element("text", {x: x + width / 2, y: y + 40 + 13 * line, "text-anchor": "middle", "font-size": 11, fill: noteColour(note)}, note))];
  }
}
