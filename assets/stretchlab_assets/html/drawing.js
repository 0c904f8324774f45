// The graph: the pieces of each step as they were exported, the edges, and the reader's pair.

const byId = (id) => document.getElementById(id);

function svg(tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

function stroked(segments, { colour, width, dash }) {
  const d = segments.map(([from, to]) => `M${from}L${to}`).join("");
  return svg("path", { d, fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dash || "none" });
}

class Drawing {
  constructor(graph, look, pieces, choose) {
    Object.assign(this, { graph, look, pieces, element: byId("graph") });
    this.fit();
    this.followPointer(choose);
  }

  showStep(step, paired) {
    for (const layer of ["regions", "strokes", "vertices"]) this.showPieces(byId(layer), step[layer]);
    const { edges, points, keptSince, droppedSince } = this.graph;
    const segments = { dropped: [], undecided: [], kept: [] };
    edges.forEach((ends, edge) => {
      const state = keptSince[edge] <= step.position ? "kept"
        : droppedSince[edge] <= step.position ? "dropped" : "undecided";
      segments[state].push(ends.map((vertex) => points[vertex]));
    });
    const strokes = step.backdrop || paired ? this.look.backdrop : this.look.edges;
    const lines = Object.entries(strokes).map(([state, stroke]) => stroked(segments[state], stroke));
    byId("edges").replaceChildren(...lines);
  }

  showDiagram(pieces, spots) {
    const refit = pieces || this.diagram, left = this.spots, from = this.places();
    const changed = this.diagram !== undefined && String(pieces) !== String(this.diagram);
    Object.assign(this, { diagram: pieces, spots: pieces && (spots ?? []) });
    this.showPieces(byId("diagram"), pieces ?? []);
    byId("map").style.display = pieces ? "none" : "";
    if (refit) this.fit();
    if (!changed) return;
    stopGliding();
    const to = pieces ? ({ x, y }) => this.onScreen(x, y) : this.places();
    glide(this.spots ?? left, from, to, byId(pieces ? "diagram" : "map"), this.graph.names);
  }

  // Where each vertex is on the screen as things stand, which may be nowhere in a diagram.
  places() {
    const matrix = this.element.getScreenCTM(), { spots } = this;
    return ({ vertex }) => {
      const spot = spots?.find((each) => each.vertex === vertex);
      const at = spots ? spot && [spot.x, spot.y] : this.graph.points[vertex];
      return at && new DOMPoint(...at).matrixTransform(matrix);
    };
  }

  onScreen(x, y) {
    return new DOMPoint(x, y).matrixTransform(this.element.getScreenCTM());
  }

  // Pieces that stay are left in place, so that only new ones fade in.
  showPieces(layer, numbers) {
    for (const child of [...layer.children]) if (!numbers.includes(child.number)) child.remove();
    numbers.forEach((number, place) => {
      if (layer.children[place]?.number === number) return;
      const piece = Object.assign(svg("g"), { number, innerHTML: this.pieces[number] });
      layer.insertBefore(piece, layer.children[place] ?? null);
    });
    while (layer.children.length > numbers.length) layer.lastChild.remove();
  }

  showPair(ends, walks) {
    const lines = this.inLanes(walks).flatMap((segments, place) => {
      const stroke = this.look.walks[place];
      return [stroked(segments, stroke), ...(stroke.arrows ? [this.arrowheads(segments, stroke.colour)] : [])];
    });
    byId("walks").replaceChildren(...lines);
    byId("ends").replaceChildren();
    ends.forEach((vertex, place) => {
      const [x, y] = this.graph.points[vertex], { fill, ink } = this.look.ends[place];
      byId("ends").append(svg("circle", { cx: x, cy: y, r: Math.max(this.look.radius + 0.6, 6.5), fill }));
      if (this.look.nameSize) byId("ends").append(this.name(vertex, y, 0.94 * this.look.nameSize, { fill: ink }));
      else if (!this.look.named.includes(vertex)) byId("ends").append(this.nameAbove(vertex));
    });
  }

  name(vertex, y, size, look) {
    const place = { x: this.graph.points[vertex][0], y: y + 0.36 * size, "text-anchor": "middle" };
    return svg("text", { ...place, ...look, "font-size": size, "font-weight": 600 }, this.graph.names[vertex]);
  }

  nameAbove(vertex) {
    const halo = { fill: "var(--ink)", stroke: "var(--paper)", "stroke-width": 7, "paint-order": "stroke" };
    return this.name(vertex, this.graph.points[vertex][1] - this.look.radius - 11, 11, halo);
  }

  // All the passes over one edge lie side by side, on sides reckoned from the first pass.
  inLanes(walks) {
    const passes = new Map();
    const hops = walks.map((walk) => walk.slice(1).map((head, i) => {
      const hop = [walk[i], head], key = String([...hop].sort());
      if (!passes.has(key)) passes.set(key, []);
      passes.get(key).push(hop);
      return [hop, passes.get(key)];
    }));
    return hops.map((walk) => walk.map(([hop, shared]) => {
      const [dx, dy] = direction(shared[0].map((vertex) => this.graph.points[vertex]));
      const shift = (shared.indexOf(hop) - (shared.length - 1) / 2) * this.look.lane * Math.min(1, 4 / shared.length);
      return hop.map((vertex) => this.graph.points[vertex]).map(([x, y]) => [x + dy * shift, y - dx * shift]);
    }));
  }

  arrowheads(segments, fill) {
    const heads = segments.map((segment) => {
      const [dx, dy, length] = direction(segment), [x, y] = segment[1];
      const short = Math.min(1.25 * this.look.radius, length / 4);
      const corner = (back, side) => [x - dx * (short + back) + dy * side, y - dy * (short + back) - dx * side];
      return `M${corner(0, 0)}L${corner(10.5, 5.2)}L${corner(10.5, -5.2)}Z`;
    });
    return svg("path", { d: heads.join(""), fill });
  }

  // The view

  get size() {
    return this.diagram ? this.look.diagramSize : this.look.size;
  }

  fit() {
    this.setView([0, 0, ...this.size]);
  }

  setView(view) {
    this.view = view;
    this.element.setAttribute("viewBox", view.join(" "));
  }

  pointAt(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(this.element.getScreenCTM().inverse());
  }

  vertexAt(event) {
    if (this.diagram) return null;
    const at = this.pointAt(event), gaps = this.graph.points.map(([x, y]) => Math.hypot(x - at.x, y - at.y));
    const least = Math.min(...gaps);
    return least <= this.look.radius + 10 / this.element.getScreenCTM().a ? gaps.indexOf(least) : null;
  }

  edgeAt(event) {
    if (this.diagram) return null;
    const at = this.pointAt(event), gaps = this.graph.edges.map((ends) => {
      const segment = ends.map((vertex) => this.graph.points[vertex]), [x, y] = segment[0], [dx, dy, length] = direction(segment);
      const along = Math.min(Math.max((at.x - x) * dx + (at.y - y) * dy, 0), length);
      return Math.hypot(x + along * dx - at.x, y + along * dy - at.y);
    });
    const least = Math.min(...gaps);
    return least <= 16 / this.element.getScreenCTM().a ? gaps.indexOf(least) : null;
  }

  hover(vertex) {
    this.element.style.cursor = vertex === null ? "" : "pointer";
    byId("hover").replaceChildren();
    if (vertex === null) return;
    const [cx, cy] = this.graph.points[vertex], ring = { fill: "none", stroke: "var(--sky)", "stroke-width": 2.5 };
    byId("hover").append(svg("circle", { cx, cy, r: this.look.radius + 4, ...ring }));
    if (!this.look.named.includes(vertex)) byId("hover").append(this.nameAbove(vertex));
  }

  followPointer(choose) {
    let pressed = null;
    this.element.onpointerdown = (event) => {
      pressed = { x: event.clientX, y: event.clientY, point: this.pointAt(event), dragged: false };
      this.element.setPointerCapture(event.pointerId);
    };
    this.element.onpointermove = (event) => {
      if (!pressed) return this.hover(this.vertexAt(event));
      pressed.dragged ||= Math.hypot(event.clientX - pressed.x, event.clientY - pressed.y) > 6;
      const [x, y, ...size] = this.view, at = this.pointAt(event);
      if (pressed.dragged) this.setView([x + pressed.point.x - at.x, y + pressed.point.y - at.y, ...size]);
    };
    this.element.onpointerup = (event) => {
      const clicked = pressed && !pressed.dragged && event.button === 0;
      pressed = null;
      if (clicked) choose(this.vertexAt(event), event);
    };
    this.element.onpointercancel = () => (pressed = null);
    this.element.onpointerleave = () => this.hover(null);
    this.element.onwheel = (event) => {
      const [x, y, width, height] = this.view, at = this.pointAt(event), whole = this.size[0];
      const factor = Math.min(Math.max(1.002 ** event.deltaY, whole / 12 / width), whole / width);
      if (width * factor >= whole) return this.fit(); // and the page may scroll
      event.preventDefault();
      this.setView([at.x + (x - at.x) * factor, at.y + (y - at.y) * factor, width * factor, height * factor]);
    };
  }
}

function direction([[x1, y1], [x2, y2]]) {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  return [(x2 - x1) / length, (y2 - y1) / length, length];
}
