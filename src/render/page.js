// Lays out and draws each proof, by the method of the SVG image, and again after each fold.
"use strict";
const CHAR = 8.4, SMALL_CHAR = 7.2, ROW = 34, HALF_BOX = 11, LINE = 17, GAP = 22, GUTTER = 30, PADDING = 6, MARGIN = 20;
// A large proof opens with about this many steps unfolded, and a click unfolds as many.
const SHOWN = 120;
const INK = "#222222";
const data = JSON.parse(document.getElementById("proofs").textContent);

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
      if (item.shownAs !== item) item.shownAs.hidden++;
    }
    for (const bud of this.items.filter((item) => item.companion !== null)) {
      const companion = this.items[bud.companion];
      if (companion.shownAs !== bud.shownAs) companion.shownAs.buds.add(bud.shownAs);
    }
    return this.items.filter((item) => item.shownAs === item);
  }

  layOut(visible) {
    for (const item of [...visible].reverse()) {
      const premises = this.premises(item), own = item.columns * CHAR + 2 * PADDING;
      item.caption = item.hidden ? `${item.rule} [+${item.hidden}]` : item.rule;
      let end = 0;
      for (const premise of premises) [premise.strip, end] = [end, end + premise.width + GAP];
      const first = premises.length ? premises[0].strip + premises[0].left : 0;
      const last = premises.length ? premises.at(-1).strip + premises.at(-1).right : 0;
      const left = (first + last - own) / 2, shift = (item.buds.size ? GUTTER : 0) - Math.min(left, 0);
      for (const premise of premises) premise.strip += shift;
      const bar = [Math.min(first, left) + shift, Math.max(last, left + own) + shift];
      const reach = bar[1] + PADDING + item.caption.length * SMALL_CHAR;
      Object.assign(item, { left: left + shift, right: left + own + shift, bar, reach, width: Math.max(end - GAP + shift, reach) });
    }
    let total = 0;
    for (const item of visible) {
      if (item.parent) [item.strip, item.height] = [item.strip + item.parent.strip, item.parent.height + ROW];
      else [item.strip, item.height, total] = [total, 0, total + item.width + 2 * GAP];
      for (const side of ["left", "right", "reach"]) item[side] += item.strip;
      item.bar = item.bar.map((end) => end + item.strip);
      item.middle = (item.left + item.right) / 2;
    }
  }

  route(visible) {
    const skyline = visible.map((item) => [item.bar[0], item.reach, item.height + (item.rule ? ROW - 8 : HALF_BOX)]);
    const lanes = visible.filter((item) => item.buds.size).reverse().map((companion) => {
      const captions = this.groups.filter((group) => this.items[group.anchor] === companion);
      const gutter = companion.strip + PADDING, columns = [...companion.buds].map((bud) => bud.middle);
      const left = Math.min(gutter, ...columns);
      const right = Math.max(gutter, ...columns, ...captions.map((group) => gutter + group.short.length * SMALL_CHAR));
      const below = skyline.filter((block) => block[0] <= right + PADDING && left - PADDING <= block[1]);
      const height = Math.max(0, ...below.map((block) => block[2])) + 14;
      skyline.push([left, right, height + LINE * captions.length]);
      return { companion, gutter, height, captions };
    });
    return { lanes, width: Math.max(...skyline.map((block) => block[1])), height: Math.max(...skyline.map((block) => block[2])) };
  }

  drawLane(arrows, texts, { companion, gutter, height, captions }) {
    for (const bud of [...companion.buds].sort((a, b) => a.fault - b.fault)) {
      const colour = bud.fault ? data.fault[0] : this.groups[companion.group]?.colours[0] ?? INK;
      const start = -bud.height - (bud.rule ? LINE : HALF_BOX), tip = companion.left - 1, y = -companion.height;
      const arrow = add(arrows, "g", { class: "arrow", stroke: colour, fill: colour, "stroke-width": 1.5 });
      add(arrow, "circle", { cx: bud.middle, cy: start - 2, r: 2 });
      add(arrow, "path", { fill: "none", d: `M${bud.middle} ${start}V${-height}H${gutter}V${y}H${tip - 6}` });
      add(arrow, "path", { d: `M${tip} ${y}l-8 -4v8z` });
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
    this.layOut(visible);
    const { lanes, width, height } = this.route(visible);
    const size = { width: width + 2 * MARGIN, height: height + HALF_BOX + 2 * MARGIN };
    this.view.replaceChildren();
    const svg = add(this.view, "svg", { ...size, viewBox: `${-MARGIN} ${-height - MARGIN} ${size.width} ${size.height}` });
    svg.classList.toggle("tracing", this.variable !== null);
    const arrows = add(svg, "g"), texts = add(svg, "g");
    visible.forEach((item) => this.drawItem(texts, item));
    lanes.forEach((lane) => this.drawLane(arrows, texts, lane));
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
    this.draw();
    const focus = this.items.find((item) => item.fault) ?? root;
    this.view.scrollTo(focus.middle - this.view.clientWidth / 2, this.view.scrollHeight - focus.height - this.view.clientHeight);
  }
}

data.pictures.forEach((picture) => new Tree(picture).mount());
