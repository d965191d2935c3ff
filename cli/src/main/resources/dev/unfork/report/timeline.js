// A lane for each party. It is a canvas, so that its cost follows its pixels and not its events.

const SHADES = ["transparent", "#ffe3a3", "#d3e5f5"];
const FAULTY = "#fbdcda";
const VIOLATION = "#b3261e";
const AXIS = 50;

/** The stretch of time in view, and where a time falls in it. */
class Axis {
  constructor(run, canvas, left) {
    Object.assign(this, {run, canvas, left, from: run.first, to: run.last});
  }

  get right() {
    return this.canvas.clientWidth - 14;
  }

  x(time) {
    return this.left + 8 + (time - this.from) / (this.to - this.from) * (this.right - this.left - 8);
  }

  time(x) {
    return this.from + (x - this.left - 8) / (this.right - this.left - 8) * (this.to - this.from);
  }

  clamped(time) {
    return Math.max(this.left, Math.min(this.right + 10, this.x(time)));
  }

  zoom(factor, centre) {
    const whole = this.run.last - this.run.first;
    const span = Math.min(whole, Math.max(4, (this.to - this.from) * factor));
    this.from = Math.max(this.run.first, Math.min(this.run.last - span, centre - span / 2));
    this.to = this.from + span;
  }

  follow(time) {
    if (time < this.from || time > this.to) this.zoom(1, time);
  }

  /** A time without its date. */
  brief(time) {
    return this.run.spell(time).replace(/.*T/, "");
  }

  draw(context, height, now) {
    const wanted = (this.to - this.from) * (50 + 8 * this.brief(this.run.last).length) / (this.right - this.left);
    const unit = 10 ** Math.max(0, Math.floor(Math.log10(wanted)));
    const gap = unit * ([1, 2, 5].find(multiple => multiple * unit >= wanted) ?? 10);
    context.textAlign = "center";
    for (let time = Math.ceil(this.from / gap) * gap; time <= this.to; time += gap) {
      context.fillStyle = "#616e7c";
      context.fillText(this.brief(time), this.x(time), AXIS - 9);
      context.fillStyle = "#0001";
      context.fillRect(this.x(time), AXIS - 2, 1, height);
    }
    const isInView = time => time >= this.from && time <= this.to;
    const broken = this.run.violations.filter(({time}) => isInView(time));
    context.fillStyle = VIOLATION + "33";
    broken.forEach(({time}) => context.fillRect(this.x(time) - 7, AXIS - 2, 14, height));
    const labels = this.run.labels.filter(([time]) => isInView(time)).map(([time, words]) => [time, `${shorten(words, 40)} at ${this.brief(time)}`]);
    const upper = {y: 9, taken: []}, lower = {y: 24, taken: []};
    this.mark(context, broken.map(({time, property}) => [time, property + " violated"]), VIOLATION, [upper], height, now);
    this.mark(context, labels, "#52606d", [lower, upper], height, now);
    context.fillStyle = "#1f2933";
    context.fillRect(this.x(now), AXIS - 2, 1.5, height);
  }

  /** A line for each mark, with its words in the first row that has room. Those nearest to now come first. */
  mark(context, marks, colour, rows, height, now) {
    context.fillStyle = colour;
    context.textAlign = "left";
    for (const [time, text] of [...marks].sort((a, b) => Math.abs(a[0] - now) - Math.abs(b[0] - now))) {
      const x = this.x(time), width = context.measureText(text).width;
      const start = Math.max(0, x + 6 + width > this.right ? x - 6 - width : x + 6);
      // A violation's line is wide enough to show beside the line of the present moment.
      const reach = colour === VIOLATION ? 2 : 1;
      const row = rows.find(({taken}) => !taken.some(([from, to]) => start < to + 8 && from < start + width + 8));
      context.fillRect(Math.round(x) - reach, (row ?? rows[0]).y - 7, 2 * reach, height);
      if (!row) continue;
      row.taken.push([start, start + width]);
      context.fillText(text, start, row.y);
    }
  }
}

class Timeline {
  constructor(run, canvas) {
    const longest = Math.max(6, ...run.lanes.map(lane => lane.name.length + ("faultyFrom" in lane ? 7 : 0)));
    Object.assign(this, {run, canvas, showsMessages: false, axis: new Axis(run, canvas, Math.min(14 + 7 * Math.min(24, longest), window.innerWidth / 4))});
    this.lane = Math.max(3, Math.min(26, 620 / (run.lanes.length + 1)));
  }

  legend() {
    return legend([[TRUNK, "ledger"], [`linear-gradient(90deg, ${BRANCHES[0]} 50%, ${BRANCHES[1]} 50%)`, "ledger, by branch"],
      [SHADES[1], "recovering"], [SHADES[2], "stopped, asleep, or has seen a fork"], [FAULTY, "faulty"]]);
  }

  y(lane) {
    return AXIS + (lane + 1.5) * this.lane;
  }

  draw(now) {
    const height = this.y(this.run.lanes.length) - this.lane / 2 + 2;
    const context = pen(this.canvas, height);
    for (let lane = -1; lane < this.run.lanes.length; lane++) this.drawLane(context, lane);
    if (this.showsMessages) this.drawMessages(context, now);
    this.drawSteps(context);
    this.axis.draw(context, height, now);
  }

  drawLane(context, lane) {
    const {run, axis} = this, y = this.y(lane), party = run.lanes[lane] ?? {name: "world"};
    const faulty = "faultyFrom" in party, end = party.faultyFrom ?? Infinity;
    const band = (from, to, thickness, fill, middle = y) => {
      context.fillStyle = fill;
      context.fillRect(axis.clamped(from), middle - thickness / 2, axis.clamped(to) - axis.clamped(from), thickness);
    };
    context.textAlign = "left";
    this.stretches(run.history(lane, "phase"), end, (from, to, [, name, , shade]) => {
      band(from, to, this.lane - 1, SHADES[shade]);
      context.fillStyle = "#52606d";
      if (this.lane > 22 && axis.clamped(to) - axis.clamped(from) > 6.5 * name.length + 12) {
        context.font = "10px system-ui, sans-serif";
        context.fillText(name, axis.clamped(from) + 8, y - 7);
      }
    });
    this.stretches(run.history(lane, "outage"), end, (from, to, [, , , shade]) => band(from, to, this.lane - 1, SHADES[shade]));
    if (faulty) band(end, Infinity, this.lane - 1, FAULTY);
    band(-Infinity, Infinity, 1, "#0002");
    if (lane >= 0) {
      this.stretches(run.history(lane, "ledger"), end, (from, to, [, , node]) => {
        if (node > 0) band(from, to, Math.min(4, this.lane / 2), run.tree[node].colour);
      });
    }
    if (lane % Math.ceil(12 / this.lane) === 0 || lane < 0) {
      context.font = "12px system-ui, sans-serif";
      context.fillStyle = faulty ? VIOLATION : lane < 0 ? "#616e7c" : "#1f2933";
      context.fillText(shorten(party.name, faulty ? 17 : 24) + (faulty ? " faulty" : ""), 0, y, axis.left - 6);
    }
    context.font = "12px system-ui, sans-serif";
  }

  /** Each change in view, with the time until which it stands. Those within a pixel count as one. */
  stretches(history, end, each) {
    let index = Math.max(0, countUpTo(history, this.axis.from) - 1);
    while (index < history.length && history[index][0] <= Math.min(end, this.axis.to)) {
      const from = history[index][0];
      const next = Math.max(index + 1, countUpTo(history, this.axis.time(this.axis.x(from) + 0.5)));
      each(from, Math.min(end, history[next]?.[0] ?? Infinity), history[next - 1]);
      index = next;
    }
  }

  drawSteps(context) {
    const {steps} = this.run, latest = new Map(), radius = Math.min(3.5, this.lane / 4);
    context.beginPath();
    for (let index = countUpTo(steps, Math.ceil(this.axis.from) - 1); steps[index]?.[0] <= this.axis.to; index++) {
      const [time, lane] = steps[index], x = this.axis.x(time);
      if (x - (latest.get(lane) ?? -99) > 2 * radius + 1) {
        latest.set(lane, x);
        context.moveTo(x + radius, this.y(lane));
        context.arc(x, this.y(lane), radius, 0, 2 * Math.PI);
      }
    }
    context.fillStyle = "#fff";
    context.fill();
    context.strokeStyle = "#1f2933";
    context.stroke();
  }

  /** A message of a faulty party is drawn as if it took one timeslot. Those that arrive now stand out. */
  drawMessages(context, now) {
    const {axis} = this, drawn = new Set();
    const paths = [new Path2D(), new Path2D(), new Path2D()];
    for (const [sent, from, arrived, to] of this.run.messages) {
      const start = sent < 0 ? arrived - 1 : sent;
      const key = [Math.round(axis.x(start) / 2), from, Math.round(axis.x(arrived) / 2), to, arrived === now].join();
      if (arrived < axis.from || start > axis.to || drawn.has(key) || drawn.size > 20000 && arrived !== now) continue;
      drawn.add(key);
      const path = paths[arrived === now ? 2 : sent < 0 ? 1 : 0];
      path.moveTo(axis.x(start), this.y(from < this.run.lanes.length ? from : -1));
      path.lineTo(axis.x(arrived), this.y(to));
    }
    context.save();
    context.beginPath();
    context.rect(axis.left, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    context.clip();
    ["#52606d44", VIOLATION + "44", "#1f2933"].forEach((colour, index) => {
      context.strokeStyle = colour;
      context.stroke(paths[index]);
    });
    context.restore();
  }
}
