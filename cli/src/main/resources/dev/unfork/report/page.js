// The page, from the data of Report.java.

function cellClass(text) {
  if (/^(holds|proved|violated|inconclusive|undecided|not promised|not promised, and broken)$|^(caught (at|after)|inconclusive:) /.test(text)) return "status " + text.match(/\w+/)[0];
  return /^[\w+/=]{30,}$/.test(text) ? "hash" : (text.textContent ?? text).length > 40 ? "long" : "";
}

/** Empty columns are left out. On a phone, each row of a table with long cells becomes a list. */
function table(title, [head, ...rows], lines = []) {
  const start = [element("h2", {}, title), ...lines.map(line => element("p", {}, line))];
  if (!head) return start;
  const isFilled = text => (text?.textContent ?? text ?? "") !== "";
  const columns = [...head.keys()].filter(column => rows.length === 0 || rows.some(row => isFilled(row[column])));
  const cell = (text, column) => element("td", {class: cellClass(text), "data-name": head[column]}, isFilled(text) ? text : []);
  const body = element("table", {}, element("tr", {}, columns.map(column => element("th", {}, head[column]))),
      rows.map(row => element("tr", {}, columns.map(column => cell(row[column] ?? "", column)))));
  body.classList.toggle("stacked", columns.length > 2 && body.querySelector(".long, .hash") !== null);
  return [...start, scrolling(element("div", {class: "wide", tabindex: 0}, body))];
}

/** What broke a property, with a link to that moment and the lines that show it. */
function breach({detail, time, cites}, run) {
  return element("span", {}, detail, run && time !== undefined ? [" ", element("a", {href: "#at=" + time}, run.label(time))] : [],
      cites.map(line => element("code", {class: "cited"}, line)));
}

/** It wraps between words, since a flag that is split after "--" reads as two. */
function commandLine(text) {
  return element("code", {}, text.split(/( )/).map(word => word === " " ? word : element("span", {class: "word"}, word)));
}

function showPage(data, page) {
  const marks = {holds: "✓", violated: "✗", undecided: "?", "not promised": "–", "not promised, and broken": "–"};
  const {source, seed, version, command, caveat} = data.origin;
  const run = data.run && new Run(data.run, data.properties.filter(({status, time}) => status === "violated" && time !== undefined)
      .map(({name, time, detail}) => ({time, property: name, detail})));
  document.title = `${data.verdict}: ${data.title}`;
  page.append(
      element("h1", {}, element("span", {id: "verdict", class: "verdict " + data.verdict}, data.verdict), data.title),
      ...data.conclusion.map(line => element("p", {class: "conclusion"}, line)),
      ...data.variant ? [element("p", {id: "variant"}, data.variant)] : [],
      element("p", {id: "summary", class: "summary"}, data.summary?.join("\n") ?? ""),
      element("p", {class: "faint"}, data.setting.join(" ")),
      element("p", {id: "origin", class: "faint"}, `Source: ${source}. Seed: ${seed}. Made by ${version}. To make it again: `, commandLine(command), caveat && element("span", {class: "caveat"}, caveat)),
      ...data.replay ? [element("p", {id: "replay"}, "This run was saved. To replay it: ", commandLine(data.replay))] : [],
      element("div", {class: "chips"}, data.properties.map(({name, status, claim, cases}) =>
        element("span", {class: "chip " + status, title: `${status}. ${claim}`}, `${marks[status]} ${name}${cases === 0 ? " (no case came up)" : ["holds", "violated"].includes(status) ? "" : ` (${status})`}`))));
  if (run) new Stepper(run, page);
  if (data.properties.length > 0) {
    page.append(...table("Properties", [["property", "status", "claim", "promised under", "detail"], ...data.properties.map(p => [p.name, p.status, p.claim, p.assumption, breach(p, run)])]));
  }
  for (const {title, rows, lines} of data.tables) page.append(...table(title, rows, lines));
  const terms = termsIn(data, page);
  if (terms.length > 0) page.append(...table("Terms on this page", [["term", "meaning"], ...terms]));
  updateHints();
  window.addEventListener("resize", updateHints);
}

showPage(JSON.parse(document.getElementById("data").textContent), document.getElementById("page"));
