// Elements. Strings become text nodes, and nothing here parses markup.

function element(tag, attributes, ...children) {
  const isSvg = ["svg", "g", "rect", "path", "text", "title"].includes(tag);
  const made = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else made.setAttribute(name, value);
  }
  for (const child of children.flat()) made.append(child);
  return made;
}

/** A pane, under a hint for when it is wider than its place. */
function scrolling(pane) {
  return element("div", {}, element("p", {class: "faint hint"}, "Scroll sideways for the rest ⟷"), pane);
}

function updateHints() {
  for (const hint of document.querySelectorAll(".hint")) hint.hidden = hint.nextSibling.scrollWidth <= hint.nextSibling.clientWidth + 1;
}

function shorten(text, length) {
  return text.length <= length ? text : text.slice(0, length - 1) + "…";
}

function legend(entries) {
  return element("div", {class: "legend"}, entries.map(([fill, text]) => {
    const swatch = element("i", {});
    swatch.style.background = fill;
    return element("span", {}, swatch, text);
  }));
}

/** The number of items, from the start, whose key is at most the limit. */
function countUpTo(items, limit, key = item => item[0]) {
  let low = 0, high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Clears a canvas at the screen's resolution. */
function pen(canvas, height) {
  const scale = window.devicePixelRatio || 1;
  canvas.style.height = height + "px";
  canvas.width = canvas.clientWidth * scale;
  canvas.height = height * scale;
  const context = canvas.getContext("2d");
  context.scale(scale, scale);
  context.font = "12px system-ui, sans-serif";
  context.textBaseline = "middle";
  return context;
}
