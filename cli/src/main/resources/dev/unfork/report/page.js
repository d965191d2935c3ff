// The page, from the data of Report.java.

function table(title, [head, ...rows], lines = []) {
  const cell = text => element("td", /^(holds|violated|inconclusive|undecided|not promised|not promised, and broken)$|^(caught (at|after)|inconclusive:) /.test(text)
    ? {class: "status " + text.match(/\w+/)[0]} : {}, text);
  const start = [element("h2", {}, title), ...lines.map(line => element("p", {}, line))];
  return head ? [...start, element("div", {class: "wide", tabindex: 0},
    element("table", {}, element("tr", {}, head.map(name => element("th", {}, name))), rows.map(row => element("tr", {}, row.map(cell)))))] : start;
}

function showPage(data, page) {
  const marks = {holds: "✓", violated: "✗", undecided: "?", "not promised": "–", "not promised, and broken": "✗"};
  document.title = `${data.verdict}: ${data.title}`;
  page.append(
      element("h1", {}, element("span", {id: "verdict", class: "verdict " + data.verdict}, data.verdict), data.title),
      ...data.conclusion.map(line => element("p", {class: "conclusion"}, line)),
      element("p", {class: "faint"}, data.setting.join(" ")),
      element("div", {class: "chips"}, data.properties.map(({name, status, claim}) =>
        element("span", {class: "chip " + status, title: `${status}. ${claim}`}, `${marks[status]} ${name}`))));
  if (data.run) new Stepper(new Run(data.run, data.violation), page);
  if (data.summary?.length > 0) page.append(element("h2", {}, "What came of it"), element("p", {class: "summary"}, data.summary.join("\n")));
  if (data.properties.length > 0) {
    page.append(...table("Properties", [["property", "status", "claim", "detail"], ...data.properties.map(p => [p.name, p.status, p.claim, p.detail])]));
  }
  for (const {title, rows, lines} of data.tables) page.append(...table(title, rows, lines));
}

showPage(JSON.parse(document.getElementById("data").textContent), document.getElementById("page"));
