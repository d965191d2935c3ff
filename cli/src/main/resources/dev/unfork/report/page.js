// The page, from the data of Report.java.

function table(title, [head, ...rows], lines = []) {
  const cell = text => element("td", /^(holds|proved|violated|inconclusive|undecided|not promised|not promised, and broken)$|^(caught (at|after)|inconclusive:) /.test(text)
    ? {class: "status " + text.match(/\w+/)[0]} : /^[\w+/=]{30,}$/.test(text) ? {class: "hash"} : (text.textContent ?? text).length > 40 ? {class: "long"} : {}, text);
  const start = [element("h2", {}, title), ...lines.map(line => element("p", {}, line))];
  return head ? [...start, element("div", {class: "wide", tabindex: 0},
    element("table", {}, element("tr", {}, head.map(name => element("th", {}, name))), rows.map(row => element("tr", {}, row.map(cell)))))] : start;
}

/** What broke a property, with a link to that moment and the lines that show it. */
function breach({detail, time, cites}, run) {
  return element("span", {}, detail, run && time !== undefined ? [" ", element("a", {href: "#at=" + time}, run.label(time))] : [],
      cites.map(line => element("code", {class: "cited"}, line)));
}

function showPage(data, page) {
  const marks = {holds: "✓", violated: "✗", undecided: "?", "not promised": "–", "not promised, and broken": "✗"};
  const {source, seed, version, command} = data.origin;
  const run = data.run && new Run(data.run, data.properties.filter(({status, time}) => status === "violated" && time !== undefined)
      .map(({name, time, detail}) => ({time, property: name, detail})));
  document.title = `${data.verdict}: ${data.title}`;
  page.append(
      element("h1", {}, element("span", {id: "verdict", class: "verdict " + data.verdict}, data.verdict), data.title),
      ...data.conclusion.map(line => element("p", {class: "conclusion"}, line)),
      element("p", {id: "summary", class: "summary"}, data.summary?.join("\n") ?? ""),
      element("p", {class: "faint"}, data.setting.join(" ")),
      element("p", {id: "origin", class: "faint"}, `Source: ${source}. Seed: ${seed}. Made by ${version}. To make it again: `, element("code", {}, command)),
      element("div", {class: "chips"}, data.properties.map(({name, status, claim}) =>
        element("span", {class: "chip " + status, title: `${status}. ${claim}`}, `${marks[status]} ${name}`))));
  if (run) new Stepper(run, page);
  if (data.properties.length > 0) {
    page.append(...table("Properties", [["property", "status", "claim", "detail"], ...data.properties.map(p => [p.name, p.status, p.claim, breach(p, run)])]));
  }
  for (const {title, rows, lines} of data.tables) page.append(...table(title, rows, lines));
}

showPage(JSON.parse(document.getElementById("data").textContent), document.getElementById("page"));
