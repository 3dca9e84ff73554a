// The controls, the table and the chosen design. Text goes in as text nodes, never as markup.

const PAGE_ROWS = 15;
const byId = (id) => document.getElementById(id);
const counted = (count) => count.toLocaleString("en-US");

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function startMenus(designs) {
  const groups = {
    run: "Runs",
    objective: "Objectives",
    input: "Swept inputs",
    own: "Inputs of some runs only",
    result: "Results",
  };
  for (const role of ["x", "y", "colour"]) {
    for (const [group, label] of Object.entries(groups)) {
      const options = designs.inGroups(group).map((column) => new Option(column.label, column.key));
      if (options.length) byId(role).append(element("optgroup", { label }, ...options));
    }
    byId(role).value = designs.view[role];
    byId(role).onchange = () => designs.show(role, byId(role).value);
  }
}

function drawKey(designs) {
  const { axis, isText } = designs.column(designs.view.colour);
  const colourAt = (place) => {
    const share = (place - axis.range[0]) / (axis.range[1] - axis.range[0]);
    const distance = ([at]) => Math.abs(at - share);
    return axis.colours.reduce((best, stop) => (distance(stop) < distance(best) ? stop : best))[1];
  };
  const entries = axis.ticks.map((tick, index) => {
    const swatch = element("i", {});
    swatch.style.background = colourAt(tick);
    return element("span", {}, swatch, axis.labels[index]);
  });
  byId("key").className = isText ? "key" : "key ordered";
  byId("key").replaceChildren(...entries);
}

function drawBrushes(designs) {
  const chips = [...designs.brushes].map(([key, intervals]) => {
    const column = designs.column(key);
    const spans = intervals.map((interval) => {
      const texts = column.texts.filter((_, rank) => within(column.axis.places[rank], [interval]));
      return [...new Set([texts[0] ?? "none", texts.at(-1) ?? "none"])].join(" to ");
    });
    const remove = { title: "Remove this filter", onclick: () => designs.brush({ [key]: [] }) };
    return element("button", remove, `${column.label}: ${spans.join(" or ")} ×`);
  });
  const all = designs.rows.length;
  byId("count").textContent =
    `${counted(designs.kept.length)} of ${counted(all)} design${all === 1 ? "" : "s"}`;
  byId("brushes").replaceChildren(...chips);
  byId("clear").hidden = !chips.length;
}

function drawDesign(designs) {
  const row = designs.chosen;
  const figures = (group) =>
    designs
      .inGroups(group)
      .filter((column) => column.isKnown(row))
      .flatMap((column) => [
        element("dt", { title: column.meaning }, column.name),
        element("dd", {}, column.amount(row)),
      ]);
  const id = designs.ids[row];
  byId("design-id").textContent = id;
  byId("design-knee").hidden = !designs.knees.includes(row);
  byId("design-run").textContent = `From ${designs.column("run").text(row)}`;
  const parts = [designs.runOf(row).procure, " ", `--design ${id}`, " ", `--out pack-${id}`];
  byId("command").replaceChildren(...parts.map((part) => element("span", {}, part)));
  for (const group of ["objective", "input", "own", "result", "other"]) {
    byId(`${group}-figures`).replaceChildren(...figures(group));
    byId(`${group}-figures`).parentNode.hidden = !byId(`${group}-figures`).children.length;
  }
}

// Only one page of rows is ever in the document, however long the front.
class Table {
  constructor(designs) {
    this.designs = designs;
    this.columns = designs.inGroups("objective", "input");
    if (designs.runs.length > 1) this.columns.unshift(designs.column("run"));
    this.headings = this.columns.map((column) => this.heading(column));
    byId("headings").append(...this.headings);
    byId("previous").onclick = () => this.turnTo(this.page - 1);
    byId("next").onclick = () => this.turnTo(this.page + 1);
    designs.follow(["brush"], () => this.sort());
    designs.follow(["choose"], () => this.turnToChosen());
  }

  heading(column) {
    const onclick = () => {
      this.direction = this.sortedBy === column ? -this.direction : 1;
      this.sortedBy = column;
      this.sort();
    };
    const unit = element("small", {}, column.unit);
    const button = element("button", { onclick, title: column.meaning }, column.name, unit);
    return element("th", { scope: "col" }, button);
  }

  sort() {
    const { designs, sortedBy: column, direction } = this;
    const kneesFirst = (a, b) => designs.knees.includes(b) - designs.knees.includes(a);
    const byValue = (a, b) =>
      column.isKnown(b) - column.isKnown(a) || direction * (column.ranks[a] - column.ranks[b]);
    this.rows = [...designs.kept].sort(column ? byValue : kneesFirst);
    const order = direction > 0 ? "ascending" : "descending";
    this.headings.forEach((heading, index) => {
      heading.setAttribute("aria-sort", this.columns[index] === column ? order : "none");
    });
    this.turnTo(0);
  }

  turnToChosen() {
    const index = this.rows.indexOf(this.designs.chosen);
    const hadFocus = byId("rows").contains(document.activeElement);
    this.turnTo(index < 0 ? this.page : Math.floor(index / PAGE_ROWS));
    if (hadFocus) document.querySelector("#rows .chosen button")?.focus({ preventScroll: true });
  }

  turnTo(page) {
    this.page = page;
    const [first, count] = [page * PAGE_ROWS, this.rows.length];
    const shown = this.rows.slice(first, first + PAGE_ROWS);
    const last = first + shown.length;
    byId("rows").replaceChildren(...shown.map((row) => this.line(row)));
    byId("position").textContent = count
      ? `${counted(first + 1)} to ${counted(last)} of ${counted(count)}`
      : "No design passes these filters.";
    byId("previous").disabled = page === 0;
    byId("next").disabled = last === count;
  }

  line(row) {
    const { designs } = this;
    const name = element("button", {}, designs.ids[row], designs.knees.includes(row) ? " ★" : "");
    const cells = this.columns.map((column) => element("td", {}, column.text(row)));
    const onclick = () => {
      designs.choose(row);
      byId("design").scrollIntoView({ block: "nearest" });
    };
    const className = row === designs.chosen ? "chosen" : "";
    return element("tr", { onclick, className }, element("th", { scope: "row" }, name), ...cells);
  }
}

function start() {
  const designs = new Designs(JSON.parse(byId("data").textContent));
  const webgl = hasWebGL();
  startMenus(designs);
  new Table(designs);
  byId("clear").onclick = () => designs.clearBrushes();
  designs.follow(["view"], () => drawKey(designs));
  designs.follow(["brush"], () => drawBrushes(designs));
  designs.follow(["choose"], () => drawDesign(designs));
  startScatter(byId("scatter"), designs, webgl);
  if (webgl) startParallel(byId("parallel"), designs);
  byId("parallel").hidden = byId("parallel-hint").hidden = !webgl;
  byId("no-webgl").hidden = webgl;
}

start();
