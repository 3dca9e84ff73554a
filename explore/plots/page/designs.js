// The designs, and which of them the reader has brushed or chosen. Every view draws from this.

class Column {
  // `texts` and `places` have an entry for each distinct value, in order. `ranks` indexes them.
  constructor(fields) {
    Object.assign(this, fields);
  }

  text(row) {
    return this.texts[this.ranks[row]];
  }

  amount(row) {
    const text = this.text(row);
    return this.unit && /\d/.test(text) ? `${text} ${this.unit}` : text;
  }

  place(row) {
    return this.axis.places[this.ranks[row]];
  }

  isKnown(row) {
    return this.ranks[row] !== this.missing;
  }
}

class Designs extends EventTarget {
  constructor({ ids, columns, runs, view }) {
    super();
    this.ids = ids;
    this.runs = runs;
    this.columns = new Map(columns.map((fields) => [fields.key, new Column(fields)]));
    this.rows = ids.map((_, row) => row);
    this.knees = runs.map((run) => run.knee);
    this.view = view;
    this.brushes = new Map(); // column key -> [low, high] intervals of places
    this.kept = this.rows;
    this.chosen = this.knees[0];
  }

  column(key) {
    return this.columns.get(key);
  }

  inGroups(...groups) {
    const all = [...this.columns.values()];
    return groups.flatMap((group) => all.filter((column) => column.group === group));
  }

  runOf(row) {
    return this.runs[this.column("run").ranks[row]];
  }

  // `changes` maps column keys to intervals. None takes the brush off that column.
  brush(changes) {
    for (const [key, intervals] of Object.entries(changes)) {
      if (intervals.length) this.brushes.set(key, intervals);
      else this.brushes.delete(key);
    }
    this.kept = [...this.brushes].reduce((rows, [key, intervals]) => {
      const column = this.column(key);
      return rows.filter((row) => within(column.place(row), intervals));
    }, this.rows);
    this.announce("brush");
  }

  clearBrushes() {
    this.brush(Object.fromEntries([...this.brushes.keys()].map((key) => [key, []])));
  }

  choose(row) {
    this.chosen = row;
    this.announce("choose");
  }

  show(role, key) {
    this.view[role] = key;
    this.announce("view");
  }

  announce(change) {
    this.dispatchEvent(new Event(change));
  }

  // Calls `draw` now, and after each of these changes.
  follow(changes, draw) {
    for (const change of changes) this.addEventListener(change, draw);
    draw();
  }
}

function within(place, intervals) {
  return intervals.some(([low, high]) => low <= place && place <= high);
}
