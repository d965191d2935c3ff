// For thousands of servers, two plots stand in for the lanes.

class Plots {
  constructor(run, canvas) {
    Object.assign(this, {run, canvas, axis: new Axis(run, canvas, 110)});
    const held = new Set();
    this.furthest = run.history(-1, "ledger").map(([time, holders, node]) => {
      held[holders ? "add" : "delete"](node);
      return [time, [...held].reduce((most, index) => Math.max(most, run.tree[index].depth), 0)];
    });
    this.most = [...run.samples, ...this.furthest].reduce((most, sample) => Math.max(most, sample.at(-1)), 1);
  }

  legend() {
    return legend([[BRANCHES[0], "useful servers"], [FAULTY, "blocked servers"],
      [BRANCHES[2], "commands committed by all useful servers"], [BRANCHES[1], "by some server"]]);
  }

  draw(now) {
    const context = pen(this.canvas, 330), {servers} = this.run;
    const share = count => AXIS + 142 - 136 * count / servers, length = count => 316 - 96 * count / this.most;
    this.scale(context, "useful", [0, 0.5, 1].map(part => [share(part * servers), 100 * part + "%"]));
    this.scale(context, "committed", [[length(0), "0"], [length(this.most), String(this.most)]]);
    this.area(context, sample => share(sample[1]), share(0));
    this.line(context, sample => share(sample[2]), BRANCHES[0], 2);
    // With nobody useful there is no length to show.
    this.line(context, sample => sample[2] > 0 ? length(sample[3]) : NaN, BRANCHES[2], 5);
    this.line(context, ([time]) => length(this.furthest[countUpTo(this.furthest, time) - 1]?.[1] ?? 0), BRANCHES[1], 1.5);
    this.axis.draw(context, 330, now);
  }

  scale(context, title, marks) {
    context.fillStyle = "#1f2933";
    context.textAlign = "left";
    context.fillText(title, 0, (marks[0][0] + marks.at(-1)[0]) / 2);
    context.textAlign = "right";
    for (const [y, text] of marks) {
      context.fillStyle = "#616e7c";
      context.fillText(text, this.axis.left - 4, y);
      context.fillStyle = "#0002";
      context.fillRect(this.axis.left, y, this.axis.right - this.axis.left, 1);
    }
  }

  /** A sample stands for the rounds since the one before. */
  each(visit) {
    const {samples, first} = this.run, {axis} = this;
    for (let index = countUpTo(samples, axis.from - 1); index < samples.length; index++) {
      const since = samples[index - 1]?.[0] ?? first;
      if (since > axis.to) break;
      visit(axis.clamped(since), axis.clamped(samples[index][0]), samples[index]);
    }
  }

  area(context, height, floor) {
    context.beginPath();
    this.each((from, to, sample) => context.rect(from, height(sample), Math.max(2, to - from), floor - height(sample)));
    context.fillStyle = FAULTY;
    context.fill();
  }

  line(context, height, colour, width) {
    let drawing = false;
    context.beginPath();
    this.each((from, to, sample) => {
      const y = height(sample);
      context[drawing ? "lineTo" : "moveTo"](from, y);
      context.lineTo(to, y);
      drawing = !Number.isNaN(y);
    });
    context.lineWidth = width;
    context.lineJoin = "round";
    context.strokeStyle = colour;
    context.stroke();
  }
}
