// The step control, and all that depends on the moment.

const STORY_REACH = 150;
const MOST_COLUMNS = 7;
const SHOWN_CHARS = 300;

class Stepper {
  constructor(run, parent) {
    this.run = run;
    this.canvas = element("canvas", {id: "timeline", role: "img", "aria-label": "The timeline. The story below tells the same."});
    this.view = run.servers ? new Plots(run, this.canvas) : new Timeline(run, this.canvas);
    this.clock = element("a", {id: "clock", title: "A link to this moment"});
    this.slider = element("input", {type: "range", id: "slider", max: run.moments.length - 1, "aria-label": "Step",
      oninput: () => this.go(Number(this.slider.value))});
    [this.story, this.ledgers, this.states] = ["story", "ledgers", "states"].map(id => element("div", {id, tabindex: 0, class: id === "states" ? "scroll tall" : "scroll"}));
    const cuts = [[run.cutAt, "The picture stops"], [run.messagesCutAt, "The messages stop"]].filter(([time]) => time !== undefined);
    parent.append(element("section", {},
        cuts.map(([time, what]) => element("p", {class: "conclusion"}, `${what} at ${run.label(time)}, for size. The verdict is on the whole.`)),
        this.controls(), this.canvas, this.view.legend(),
        element("div", {class: "columns"},
            element("div", {}, element("h2", {}, "What happens"), scrolling(this.story)),
            run.tree.length > 1 ? element("div", {}, element("h2", {}, "The ledger tree at this moment"), scrolling(this.ledgers)) : []),
        element("h2", {}, "The state at this moment"),
        run.servers ? [] : element("p", {class: "faint"}, "A shaded value has just changed, and the old one stands struck out beside it."),
        scrolling(this.states)));
    this.listen();
    this.goTo(this.linked() ?? run.violations[0]?.time ?? run.last);
  }

  /** The time in the page's address, if it has one. */
  linked() {
    const found = /^#at=(\d+)$/.exec(location.hash);
    return found ? Number(found[1]) : undefined;
  }

  /** Goes to the nearest of these times after now, or before it. */
  skip(times, isForward) {
    const time = times[countUpTo(times, isForward ? this.now : this.now - 1, each => each) - (isForward ? 0 : 1)];
    if (time !== undefined) this.goTo(time);
  }

  controls() {
    const button = (id, text, title, onclick) => element("button", {id, title, "aria-label": title, onclick}, text);
    const {run} = this, messages = element("input", {type: "checkbox", id: "messages", onchange: () => {
      this.view.showsMessages = messages.checked;
      this.go(this.moment);
    }});
    const stops = () => messages.checked ? run.moments : run.stops;
    const nextViolation = () => this.goTo((run.violations.find(({time}) => time > this.now) ?? run.violations[0]).time);
    return element("div", {class: "controls"},
        button("first", "|◀", "First (Home)", () => this.go(0)),
        button("earlier", "◀◀", "The event before (p)", () => this.skip(run.events, false)),
        button("back", "◀", "Back (←)", () => this.skip(stops(), false)),
        button("next", "▶", "Next (→)", () => this.skip(stops(), true)),
        button("later", "▶▶", "The next event (n)", () => this.skip(run.events, true)),
        button("last", "▶|", "Last (End)", () => this.go(Infinity)),
        this.slider, this.clock,
        run.violations.length > 0 ? button("violation", "violation", "The next violation (v)", nextViolation) : [],
        button("closer", "+", "Zoom in (+)", () => this.zoom(0.5)),
        button("further", "−", "Zoom out (-)", () => this.zoom(2)),
        run.messages.length > 0 ? element("label", {title: "Show the messages (m)"}, messages, " messages") : []);
  }

  listen() {
    const buttons = {Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last", p: "earlier", n: "later", v: "violation", "+": "closer", "=": "closer", "-": "further", m: "messages"};
    document.addEventListener("keydown", event => {
      const target = document.getElementById(buttons[event.key]);
      // In a table or on the slider, these keys have their own meaning.
      const isTaken = event.key.length > 1 && event.target.closest?.(".scroll, .wide, #slider");
      if (!target || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      target.click();
    });
    const point = event => this.goTo(this.view.axis.time(event.clientX - this.canvas.getBoundingClientRect().left));
    // A finger that moves is scrolling the page, so only its tap counts.
    const drag = event => event.pointerType !== "touch" && event.buttons === 1 && point(event);
    this.canvas.addEventListener("pointerdown", drag);
    this.canvas.addEventListener("pointermove", drag);
    this.canvas.addEventListener("click", point);
    window.addEventListener("hashchange", () => this.goTo(this.linked() ?? this.now));
    window.addEventListener("resize", () => {
      this.view.draw(this.now);
      this.tell();
    });
  }

  get now() {
    return this.run.moments[this.moment];
  }

  zoom(factor) {
    this.view.axis.zoom(factor, this.now);
    this.view.draw(this.now);
  }

  /** To the nearest moment at which something happens. */
  goTo(time) {
    const {moments} = this.run, after = countUpTo(moments, time, moment => moment);
    this.go(moments[after] - time < time - moments[after - 1] ? after : after - 1);
  }

  go(moment) {
    this.moment = Math.max(0, Math.min(this.run.moments.length - 1, moment));
    this.slider.value = this.moment;
    this.clock.textContent = this.run.label(this.now);
    this.clock.href = "#at=" + this.now;
    this.view.axis.follow(this.now);
    this.view.draw(this.now);
    this.ledgers.replaceChildren(...new LedgerTree(this.run, this.now).picture());
    this.states.replaceChildren(...this.run.servers ? [this.census()] : [this.partyStates(), this.sharedState()]);
    this.tell();
  }

  /** The lines around this moment. Those of one time with the same words are joined. */
  tell() {
    const {run, now} = this, groups = [], at = countUpTo(run.steps, now - 1);
    const add = (time, actor, text) => {
      const same = groups.slice(-8).find(group => group.time === time && group.text === text && actor && group.actors[0]);
      if (same && !same.actors.includes(actor)) same.actors.push(actor);
      else if (!same || !text.startsWith("gets ")) groups.push({time, text, actors: [actor]});
    };
    const lines = (from, to) => run.steps.slice(Math.max(0, from), to).forEach(([time, lane, text]) => add(time, run.lanes[lane]?.name ?? "", run.texts[text]));
    lines(at - STORY_REACH, at);
    if (this.view.showsMessages) {
      run.messages.slice(countUpTo(run.messages, now - 1, message => message[2]), countUpTo(run.messages, now, message => message[2])).slice(0, STORY_REACH)
          .sort((a, b) => a[1] - b[1] || a[4] - b[4])
          .forEach(([, from, , to, kind]) => add(now, run.lanes[to].name, `gets ${run.texts[kind]} from ${run.lanes[from]?.name ?? "the world"}`));
    }
    lines(at, at + STORY_REACH);
    run.violations.forEach(({time, property, detail}) => groups.push({time, text: `${property} is violated${detail ? ": " + detail : ""}`, actors: [], isViolation: true}));
    groups.sort((a, b) => a.time - b.time);
    const rows = groups.map(({time, text, actors, isViolation}) => element("tr", {class: (time === now ? "now" : time > now ? "later" : "earlier") + (isViolation ? " faulty" : ""), onclick: () => this.goTo(time)},
        [run.label(time), shorten(actors.sort((a, b) => a.localeCompare(b, "en", {numeric: true})).join(" "), 80), text].map(cell => element("td", {}, cell))));
    this.story.replaceChildren(element("table", {}, rows));
    const current = rows[groups.findIndex(group => group.time === now && group.isViolation)] ?? rows[groups.findIndex(group => group.time >= now)] ?? rows.at(-1);
    updateHints();
    this.story.scrollTop = (current?.offsetTop ?? 0) - this.story.clientHeight / 2;
  }

  /** A long value is folded. */
  value([, text, node]) {
    if (node >= 0) return this.run.log(node);
    return text.length <= SHOWN_CHARS ? text : element("details", {}, element("summary", {}, shorten(text, SHOWN_CHARS)), text);
  }

  cell(lane, field) {
    const outage = field === "phase" && this.run.at(lane, "outage", this.now)?.[1];
    if (outage) return element("td", {}, outage);
    const change = this.run.at(lane, field, this.now), old = this.run.at(lane, field, this.now - 1);
    const isSame = old && old[1] === change[1] && old[2] === change[2];
    if (!change || isSame || this.moment === 0) return element("td", {}, change ? this.value(change) : "");
    return element("td", {class: "now"}, element("span", {}, this.value(change)), old ? element("del", {}, this.value(old)) : []);
  }

  partyStates() {
    const {run, now} = this;
    const names = new Set([...run.fields].flatMap(([lane, fields]) => lane < 0 ? [] : [...fields.keys()]));
    const columns = [...new Set(["phase", "ledger", ...names])].filter(name => names.has(name) && name !== "outage");
    if (columns.length === 0) return "";
    if (columns.length > MOST_COLUMNS) return this.partiesAcross(columns);
    return element("table", {}, element("tr", {}, ["party", ...columns].map(name => element("th", {}, name))),
        run.lanes.map((party, lane) => run.isFaulty(lane, now)
          ? element("tr", {class: "faulty"}, element("td", {}, shorten(party.name, 80)), element("td", {colspan: columns.length}, "faulty"))
          : element("tr", {}, element("td", {}, shorten(party.name, 80)), columns.map(name => this.cell(lane, name)))));
  }

  /** A model has few parties and many variables. */
  partiesAcross(names) {
    const {run, now} = this, lanes = [...run.lanes.keys()].filter(lane => !run.isFaulty(lane, now));
    const isLong = name => lanes.some(lane => run.history(lane, name).some(([, value]) => value.length > 100));
    return element("table", {}, element("tr", {}, ["", ...lanes.map(lane => run.lanes[lane].name)].map(name => element("th", {}, name))),
        [...names.filter(name => !isLong(name)), ...names.filter(isLong)].map(name => element("tr", {}, element("th", {}, name), lanes.map(lane => this.cell(lane, name)))));
  }

  sharedState() {
    const names = [...this.run.fields.get(-1)?.keys() ?? []].filter(name => this.run.history(-1, name)[0][2] < 0);
    return element("table", {}, names.map(name => element("tr", {}, element("th", {}, name), this.cell(-1, name))));
  }

  census() {
    const {samples, servers} = this.run;
    const [, blocked, useful] = samples[countUpTo(samples, this.now - 1)] ?? samples.at(-1) ?? [];
    // The samples are of a round's start. What is executed comes from the tree, which is of its end.
    const lengths = [...new LedgerTree(this.run, this.now).holders.keys()].map(node => this.run.tree[node].depth);
    const counts = [servers, blocked, useful, lengths.length ? Math.min(...lengths) : 0, Math.max(0, ...lengths)];
    return element("table", {},
        element("tr", {}, ["servers", "blocked", "useful", "fewest commands executed", "most"].map(name => element("th", {}, name))),
        element("tr", {}, counts.map(count => element("td", {}, count?.toLocaleString("en") ?? "–"))));
  }
}
