// The scatter plot and the parallel coordinates. Both show and edit the same brushes.

const cssColour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);
const [INK, FAINT, RULE, ACCENT] = ["--ink", "--faint", "--rule", "--accent"].map(cssColour);
const FONT = { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK };
const CONFIG = { responsive: true, displaylogo: false, typesetMath: false, showTips: false };
const MOST_SVG_POINTS = 3000;
const AXIS_SPACING_PX = 76;
const BRUSH_STEPS = 200;

function hasWebGL() {
  return Boolean(document.createElement("canvas").getContext("webgl"));
}

// Plotly reads tags in some labels and shows entities raw in others, so escaping cannot serve.
// A zero-width space leaves nothing that it recognises as either.
function literal(text) {
  return text.replace(/[<&]/g, "$&\u200b");
}

function ticks({ axis }) {
  if (axis.plain) return { tickformat: ",~f" };
  return { tickmode: "array", tickvals: axis.ticks, ticktext: axis.labels.map(literal) };
}

function colouring(designs, rows) {
  const column = designs.column(designs.view.colour);
  const [cmin, cmax] = column.axis.range;
  const color = rows.map((row) => column.place(row));
  return { color, cmin, cmax, colorscale: column.axis.colours };
}

function scatterLayers(designs, webgl) {
  const [x, y, colour] = ["x", "y", "colour"].map((role) => designs.column(designs.view[role]));
  const type = webgl && designs.rows.length > MOST_SVG_POINTS ? "scattergl" : "scatter";
  const size = Math.min(Math.max(36 / designs.rows.length ** 0.25, 3), 11);
  const tip = (row) =>
    [designs.ids[row], ...[...new Set([x, y, colour])].map((c) => `${c.name}: ${c.amount(row)}`)]
      .map(literal)
      .join("<br>");
  const layer = (rows, marker) => ({
    type,
    mode: "markers",
    x: rows.map((row) => x.place(row)),
    y: rows.map((row) => y.place(row)),
    customdata: rows,
    hovertext: rows.map(tip),
    hoverinfo: "text",
    unselected: { marker: { opacity: 0.85 } },
    marker: { size, ...marker },
  });
  const kept = new Set(designs.kept);
  const ofRun = (run) => {
    const rows = designs.kept.filter((row) => designs.runOf(row) === run);
    return layer(rows, { ...colouring(designs, rows), symbol: run.symbol, opacity: 0.85 });
  };
  const outline = { color: "white", width: 1.5 };
  return [
    layer(designs.rows.filter((row) => !kept.has(row)), { color: FAINT }),
    ...designs.runs.map(ofRun),
    layer(designs.knees, { symbol: "star", size: 19, color: INK, line: outline }),
    layer([designs.chosen], { symbol: "circle-open", size: 25, color: ACCENT, line: { width: 3 } }),
  ];
}

function scatterAxis(column) {
  const title = { text: literal(column.label), standoff: 10 };
  return { title, ...ticks(column), automargin: true, zeroline: false, gridcolor: RULE };
}

function drawScatter(node, designs, webgl) {
  const { x, y } = designs.view;
  const layout = {
    font: FONT,
    margin: { l: 10, r: 10, t: 28, b: 10 },
    xaxis: scatterAxis(designs.column(x)),
    yaxis: scatterAxis(designs.column(y)),
    dragmode: node.layout?.dragmode ?? "select",
    selectdirection: "d",
    selections: [], // the brushes are the selection; Plotly is to keep none of its own
    hovermode: "closest",
    hoverlabel: { bgcolor: "white", bordercolor: FAINT, font: FONT, align: "left" },
    showlegend: false,
    uirevision: `${x} ${y}`,
    selectionrevision: Math.random(),
  };
  const tools = { displayModeBar: true, modeBarButtons: [["select2d", "zoom2d", "autoScale2d"]] };
  Plotly.react(node, scatterLayers(designs, webgl), layout, { ...CONFIG, ...tools });
}

function startScatter(node, designs, webgl) {
  designs.follow(["brush", "choose", "view"], () => drawScatter(node, designs, webgl));
  // Drawing again must wait until Plotly has finished with the gesture.
  node.on("plotly_click", ({ points }) => setTimeout(() => designs.choose(points[0].customdata)));
  node.on("plotly_doubleclick", () => setTimeout(() => designs.clearBrushes()));
  node.on("plotly_selected", (event) => {
    if (!event?.range) return;
    const interval = (role) => [[Math.min(...event.range[role]), Math.max(...event.range[role])]];
    const { x, y } = designs.view;
    setTimeout(() => designs.brush({ [x]: interval("x"), [y]: interval("y") }));
  });
}

// Plotly snaps a brush to ticks that are named, so a numeric axis gets many blank ones as well.
// It merges ticks that have the same name, so no two blanks are alike.
function brushableTicks(column) {
  const named = ticks(column);
  if (column.axis.plain || column.isText) return named;
  const [low, high] = column.axis.range;
  const steps = Array.from({ length: BRUSH_STEPS + 1 }, (_, step) => step / BRUSH_STEPS);
  const blank = (n) => "\u200b".repeat(n + 1);
  const labels = new Map(steps.map((step, n) => [low + step * (high - low), blank(n)]));
  named.tickvals.forEach((tick, index) => labels.set(tick, named.ticktext[index]));
  const tickvals = [...labels.keys()].sort((a, b) => a - b);
  return { tickvals, ticktext: tickvals.map((tick) => labels.get(tick)) };
}

function dimension(designs, column) {
  const lines = [...column.name.match(/\S.{0,9}(?=\s|$)|\S+/g), column.unit || " "];
  return {
    name: column.key,
    label: lines.map(literal).join("<br>"),
    values: designs.rows.map((row) => column.place(row)),
    range: column.axis.range,
    constraintrange: structuredClone(designs.brushes.get(column.key)),
    ...brushableTicks(column),
  };
}

function chosenLine(designs, columns) {
  const corners = columns.map((column, index) => {
    const [low, high] = column.axis.range;
    return [index / (columns.length - 1), (column.place(designs.chosen) - low) / (high - low)];
  });
  const shape = { type: "path", xref: "paper", yref: "paper", path: `M${corners.join("L")}` };
  const lines = [{ color: "white", width: 5 }, { color: INK, width: 2.5 }];
  return lines.map((line) => ({ ...shape, line }));
}

function drawParallel(node, designs, order) {
  const keys = new Set([...order, designs.view.x, designs.view.y, ...designs.brushes.keys()]);
  const columns = [...keys].map((key) => designs.column(key));
  const trace = {
    type: "parcoords",
    dimensions: columns.map((column) => dimension(designs, column)),
    line: colouring(designs, designs.rows),
    unselected: { line: { color: FAINT, opacity: 0.25 } },
    labelside: "bottom",
    labelfont: FONT,
    tickfont: { ...FONT, size: 11 },
    rangefont: { color: "rgba(0,0,0,0)" },
  };
  // Room for the first axis' labels, which may be the names of runs.
  const letters = Math.max(0, ...(trace.dimensions[0].ticktext ?? []).map((text) => text.length));
  const margin = { l: Math.min(Math.max(7 * letters + 16, 60), 220), r: 44, t: 16, b: 70 };
  node.style.minWidth = `${margin.l + (columns.length - 1) * AXIS_SPACING_PX + margin.r}px`;
  const layout = { font: FONT, margin, shapes: chosenLine(designs, columns) };
  Plotly.react(node, [trace], layout, { ...CONFIG, displayModeBar: false });
}

function startParallel(node, designs) {
  const varies = (column) => column.group === "objective" || column.texts.length > 1;
  let order = designs.inGroups("run", "objective", "input").filter(varies).map(({ key }) => key);
  const draw = () => drawParallel(node, designs, order);
  designs.follow(["brush", "view"], draw);
  designs.addEventListener("choose", () => {
    const columns = node.data[0].dimensions.map(({ name }) => designs.column(name));
    Plotly.relayout(node, { shapes: chosenLine(designs, columns) });
  });
  node.on("plotly_restyle", ([change]) => {
    const { dimensions } = node.data[0];
    const brushed = Object.keys(change)[0].match(/^dimensions\[(\d+)\]\.constraintrange$/);
    if (brushed) {
      const { name, constraintrange: ends } = dimensions[brushed[1]];
      const intervals = typeof ends?.[0] === "number" ? [ends] : (ends ?? []);
      setTimeout(() => designs.brush({ [name]: intervals }));
    } else {
      order = dimensions.map(({ name }) => name); // an axis was dragged to a new place
      setTimeout(draw);
    }
  });
}
