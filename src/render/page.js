// Draws each proof, and again after each fold. The browser's grid finds the place of every step and arrow.
"use strict";
const data = JSON.parse(document.getElementById("proofs").textContent);
const { char: CHAR, small_char: SMALL_CHAR, half_box: HALF_BOX, line: LINE, padding: PADDING } = data.sizes;
const MARGIN = 20;
// A large proof opens with about this many steps unfolded, and a click unfolds as many.
const SHOWN = 120;
const INK = data.ink;

function add(parent, tag, attributes = {}, text = "") {
  const isShape = tag === "svg" || parent instanceof SVGElement;
  const element = isShape ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

class Tree {
  constructor(picture) {
    Object.assign(this, picture, { variable: null });
    this.items.forEach((item) => item.children.forEach((child) => (this.items[child].parent = item)));
    this.unfold(this.roots.map((root) => this.items[root]));
    for (const item of this.items.filter((item) => item.fault)) {
      for (let above = item.parent; above; above = above.parent) above.open = true;
    }
  }

  unfold(queue) {
    for (let index = 0; index < queue.length && index < SHOWN; index++) {
      queue[index].open = true;
      queue.push(...queue[index].children.map((child) => this.items[child]));
    }
  }

  premises(item) {
    return item.open ? item.children.map((child) => this.items[child]) : [];
  }

  // Each item gets the visible one that stands for it, and each visible companion its buds.
  survey() {
    for (const item of this.items) {
      item.shownAs = !item.parent || (item.parent.shownAs === item.parent && item.parent.open) ? item : item.parent.shownAs;
      item.buds = new Set();
      item.hidden = 0;
      item.falling = "";
      if (item.shownAs !== item) item.shownAs.hidden++;
    }
    for (const bud of this.items.filter((item) => item.companion !== null)) {
      const companion = this.items[bud.companion];
      if (companion.shownAs === bud.shownAs) continue;
      companion.shownAs.buds.add(bud.shownAs);
      bud.shownAs.falling ||= bud.falls;
    }
    return this.items.filter((item) => item.shownAs === item);
  }

  // A leaf has a column, a companion one more for its arrow, and a step spans those of its premises.
  numberColumns(visible) {
    for (const item of visible.toReversed()) {
      const above = this.premises(item).reduce((sum, premise) => sum + premise.span, 0);
      item.gutters = item.buds.size ? 1 : 0;
      item.span = item.gutters + Math.max(above, 1);
    }
    let end = 1;
    for (const item of visible) {
      if (!item.parent) {
        item.column = end;
        end += item.span;
      }
      item.row = item.parent ? item.parent.row + 1 : 1;
      let next = item.column + item.gutters;
      for (const premise of this.premises(item)) {
        premise.column = next;
        next += premise.span;
      }
    }
    return end;
  }

  // An unseen grid, upside down, with a cell for each step. The lane of an arrow drops into the first free row.
  fillRuler(visible) {
    const end = this.numberColumns(visible);
    const ruler = add(this.view, "div", { class: "ruler", style: `grid-template-columns: repeat(${end - 1}, auto) 1fr` });
    const cell = (kind, style) => add(ruler, "div", { class: kind, style });
    for (const item of visible) {
      item.caption = item.hidden ? `${item.rule} [+${item.hidden}]` : item.rule;
      const ruleBelow = item.parent && this.premises(item.parent).at(-1) === item ? item.parent.caption : "";
      const beyond = item.falling.length * SMALL_CHAR - (item.columns * CHAR) / 2;
      const room = Math.max(item.caption.length * SMALL_CHAR, ruleBelow.length * SMALL_CHAR, beyond) + PADDING;
      const area = `${item.row} / ${item.column + item.gutters} / auto / ${item.column + item.span}`;
      item.cell = cell("cell", `grid-area: ${area}; width: ${item.columns * CHAR + 2 * PADDING}px; margin-right: ${room}px`);
    }
    // Later companions lie deeper, and their lanes go below the others.
    const lanes = visible.filter((item) => item.buds.size).reverse().map((companion) => {
      const captions = this.groups.filter((group) => this.items[group.anchor] === companion);
      const columns = [...companion.buds].flatMap((bud) => [bud.column, bud.column + bud.span]);
      const first = Math.min(companion.column, ...columns);
      const last = captions.length ? end + 1 : Math.max(companion.column + 1, ...columns);
      const width = Math.max(0, ...captions.map((group) => group.short.length * SMALL_CHAR));
      const gutter = cell("gutter", `grid-area: ${companion.row} / ${companion.column}`);
      const lane = cell("lane", `grid-column: ${first} / ${last}; width: ${width}px; height: ${LINE * captions.length}px`);
      return { companion, captions, gutter, lane };
    });
    return { ruler, lanes };
  }

  // Heights count upwards from the row of the root.
  measure(visible) {
    const { ruler, lanes } = this.fillRuler(visible);
    for (const item of visible.toReversed()) {
      const premises = this.premises(item);
      item.left = item.cell.offsetLeft;
      item.right = item.left + item.columns * CHAR + 2 * PADDING;
      item.middle = (item.left + item.right) / 2;
      item.height = item.cell.offsetTop;
      item.bar = [Math.min(item.left, (premises[0] ?? item).left), Math.max(item.right, (premises.at(-1) ?? item).right)];
    }
    const placed = lanes.map(({ companion, captions, gutter, lane }) => {
      return { companion, captions, gutter: gutter.offsetLeft + PADDING, height: lane.offsetTop + PADDING };
    });
    const captionEnds = placed.flatMap((lane) => lane.captions.map((group) => lane.gutter + group.short.length * SMALL_CHAR));
    const size = { width: Math.max(ruler.offsetWidth, ...captionEnds), height: ruler.offsetHeight };
    ruler.remove();
    return { lanes: placed, ...size };
  }

  drawLane(arrows, texts, { companion, gutter, height, captions }) {
    for (const bud of [...companion.buds].sort((a, b) => a.fault - b.fault)) {
      const colour = bud.fault ? data.fault[0] : this.groups[companion.group]?.colours[0] ?? INK;
      const start = -bud.height - (bud.rule ? LINE : HALF_BOX), tip = companion.left - 1, y = -companion.height;
      const arrow = add(arrows, "g", { class: "arrow", stroke: colour, fill: colour, "stroke-width": 1.5 });
      add(arrow, "circle", { cx: bud.middle, cy: start - 2, r: 2 });
      add(arrow, "path", { fill: "none", d: `M${bud.middle} ${start}V${-height}H${gutter}V${y}H${tip - 6}` });
      add(arrow, "path", { d: `M${tip} ${y}l-8 -4v8z` });
      const beside = { x: bud.middle + PADDING, y: start - (bud.rule ? 12 : 5), "font-size": 12, textLength: bud.falling.length * SMALL_CHAR, fill: colour };
      // A folded step may have several arrows, which start at one place.
      if (bud.falling) add(texts, "text", beside, bud.falling);
      bud.falling = "";
    }
    captions.forEach((group, row) => {
      const y = -height - 10 - LINE * row, length = group.short.length * SMALL_CHAR;
      add(texts, "rect", { x: gutter, y: y - 7.5, width: length, height: 15, fill: "white" });
      add(texts, "text", { x: gutter, y: y + 4, "font-size": 12, textLength: length, fill: group.colours[0] }, group.short);
    });
  }

  drawItem(texts, item) {
    const has = (list) => list.includes(this.variable), y = -item.height;
    const states = { step: true, foldable: item.children.length, lit: has(item.traces), progress: has(item.progress), fault: item.fault };
    const step = add(texts, "g", { class: Object.keys(states).filter((state) => states[state]).join(" ") });
    const [stroke, fill] = item.fault ? data.fault : ["none", this.groups[item.group]?.colours[1] ?? "white"];
    add(step, "title", {}, item.sequent);
    item.box = add(step, "rect", { x: item.left, y: y - HALF_BOX, width: item.right - item.left, height: 2 * HALF_BOX, rx: 4, fill, stroke });
    add(step, "text", { x: item.left + PADDING, y: y + 5, "font-size": 14, textLength: item.columns * CHAR, fill: INK }, item.text);
    if (item.rule) {
      add(step, "path", { d: `M${item.bar[0]} ${y - LINE}H${item.bar[1]}`, stroke: INK, "stroke-dasharray": item.hidden ? "3 3" : "none" });
      add(step, "text", { x: item.bar[1] + 5, y: y - LINE + 4, "font-size": 12, textLength: item.caption.length * SMALL_CHAR, fill: "#555555" }, item.caption);
    }
    if (item.children.length) step.onclick = () => this.toggle(item);
  }

  draw() {
    const visible = this.survey();
    const { lanes, width, height } = this.measure(visible);
    const size = { width: width + 2 * MARGIN, height: height + HALF_BOX + 2 * MARGIN };
    this.view.replaceChildren();
    const svg = add(this.view, "svg", { ...size, viewBox: `${-MARGIN} ${-height - MARGIN} ${size.width} ${size.height}` });
    svg.classList.toggle("tracing", this.variable !== null);
    const arrows = add(svg, "g"), texts = add(svg, "g");
    visible.forEach((item) => this.drawItem(texts, item));
    lanes.forEach((lane) => this.drawLane(arrows, texts, lane));
  }

  // Folds the deepest step, and of those the widest, until the tree fits its view. A fault stays in sight.
  foldToFit() {
    const kept = new Set(this.roots.map((root) => this.items[root]));
    for (const item of this.items.filter((item) => item.fault)) {
      for (let above = item.parent; above; above = above.parent) kept.add(above);
    }
    const breadth = (item) => this.premises(item).reduce((sum, premise) => sum + premise.columns, 0);
    for (;;) {
      const visible = this.survey();
      if (this.measure(visible).width + 2 * MARGIN <= this.view.clientWidth) return;
      const foldable = visible.filter((item) => this.premises(item).length && !kept.has(item));
      if (!foldable.length) return;
      foldable.reduce((best, item) => ((item.row - best.row || breadth(item) - breadth(best)) > 0 ? item : best)).open = false;
    }
  }

  // Draws again, with one item staying where it is on the screen if it can.
  redrawAround(item) {
    const before = item.box.getBoundingClientRect();
    this.draw();
    const after = item.box.getBoundingClientRect();
    this.view.scrollBy(after.left - before.left, after.top - before.top);
  }

  toggle(item) {
    if (item.open) item.open = false;
    else this.unfold([item]);
    this.redrawAround(item);
  }

  mount() {
    const section = add(document.body, "section", { class: this.rejected ? "rejected" : "" }), root = this.items[0];
    add(section, "h2", {}, this.title);
    const controls = add(section, "div"), variables = [...new Set(this.items.flatMap((item) => item.traces))].sort();
    if (variables.length) add(controls, "span", {}, "Trace of ");
    const buttons = variables.map((variable) => add(controls, "button", { class: "variable", "aria-pressed": false }, variable));
    buttons.forEach((button, index) => (button.onclick = () => {
      this.variable = this.variable === variables[index] ? null : variables[index];
      buttons.forEach((other, position) => other.setAttribute("aria-pressed", variables[position] === this.variable));
      this.redrawAround(root);
    }));
    add(controls, "button", { class: "unfold" }, "Unfold all").onclick = () => {
      this.items.forEach((item) => (item.open = true));
      this.redrawAround(root);
    };
    add(controls, "span", { class: "hint" }, "Click a step to fold it. A trace is yellow, and orange where it has just progressed.");
    this.view = add(section, "div", { class: "view" });
    const legend = add(section, "ul");
    for (const group of this.groups) add(legend, "li", { style: `color: ${group.colours[0]}; background: ${group.colours[1]}` }, group.caption);
    for (const note of this.notes) add(legend, "li", { class: "note" }, note);
    this.foldToFit();
    this.draw();
    const focus = this.items.find((item) => item.fault) ?? root;
    this.view.scrollTo(focus.middle - this.view.clientWidth / 2, this.view.scrollHeight - focus.height - this.view.clientHeight);
  }
}

data.pictures.forEach((picture) => new Tree(picture).mount());
