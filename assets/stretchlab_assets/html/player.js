// Where the reader is in the run, and the panels that show it. Labels only ever go in as text.

function html(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const say = (id, text) => (byId(id).textContent = text);
const fill = (id, share) => (byId(id).style.width = `${100 * (share <= 1 ? share : share < Infinity ? 1 : 0)}%`);

// Whether a key is meant for the browser, or for the control that has the focus.
function isTaken({ key, target, ctrlKey, metaKey, altKey }) {
  return ctrlKey || metaKey || altKey || target.matches(key === " " ? "select, input, button, summary" : "select, input");
}

class Player {
  constructor({ about: [about], graph: [graph], look: [look], steps, pieces = [], listings, answers = [] }) {
    Object.assign(this, { about, graph, look, listings, allSteps: steps, timer: null, diagrams: about.diagrams });
    this.index = steps.findIndex((step) => step.position === about.opensAt);
    this.pairs = new Pairs(about, graph, answers);
    this.drawing = new Drawing(graph, look, pieces, (vertex, event) => this.choose(vertex, event));
  }

  start() {
    this.introduce();
    this.listen();
    this.setEnds(this.about.pair);
    this.makeRoom();
  }

  get step() {
    return this.steps[this.index];
  }

  // Moving

  seek(index) {
    this.index = Math.min(Math.max(index, 0), this.steps.length - 1);
    this.show();
  }

  goTo(index) {
    this.pause();
    this.seek(index);
  }

  stepPhase(direction) {
    const ends = [0, ...this.phases.map((phase) => phase.first + phase.count - 1)];
    const index = direction > 0 ? ends.find((end) => end > this.index) : ends.findLast((end) => end < this.index);
    this.goTo(index ?? this.index);
  }

  runToLine(line) {
    const uses = (step) => step.listing === this.step.listing && step.line === line;
    const later = this.steps.findIndex((step, index) => index > this.index && uses(step));
    if (this.steps.some(uses)) this.goTo(later < 0 ? this.steps.findIndex(uses) : later);
  }

  play() {
    this.seek((this.index + 1) % this.steps.length);
    if (this.index === this.steps.length - 1) return this.pause();
    this.timer = setTimeout(() => this.play(), this.step.dwell);
    say("play", "Pause");
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    say("play", "Play");
  }

  switchView() {
    this.diagrams = !this.diagrams;
    this.show();
  }

  // The pair

  choose(vertex) {
    if (vertex !== null) this.setEnds(this.ends.length === 1 ? [...this.ends, vertex] : [vertex]);
  }

  // The steps of a query belong to the pair that was exported, so another pair hides them.
  setEnds(ends) {
    this.ends = ends;
    const built = this.allSteps.filter((step) => step.position <= this.about.lastBuilt);
    this.steps = String(ends) === String(this.about.pair) ? this.allSteps : built;
    this.phases = [];
    this.steps.forEach(({ phase }, first) => {
      if (this.phases.at(-1)?.name !== phase) this.phases.push({ name: phase, first, count: 0 });
      this.phases.at(-1).count += 1;
    });
    byId("timeline").replaceChildren(...this.phases.map(({ name, count }) =>
      html("div", { title: name, style: `flex: ${Math.log(count) + 0.1} 1 auto` }, html("span", {}, name))));
    ["from", "to"].forEach((id, place) => (byId(id).value = ends[place] ?? ""));
    this.seek(this.index);
  }

  // Showing

  introduce() {
    const options = () => this.graph.labels.map((label, vertex) => new Option(label, vertex));
    for (const id of ["from", "to"]) byId(id).replaceChildren(byId(id).firstChild, ...options());
    const rows = Math.max(...this.listings.map((listing) => listing.lines.length));
    byId("pseudocode").style.minHeight = `${22.2 * Math.min(rows, 12)}px`;
  }

  // For the longest sentences, so that the graph stays put.
  makeRoom() {
    const box = byId("sentence"), length = (step) => [...step.says, ...step.because].join("").length;
    box.style.minHeight = "";
    const heights = [...this.allSteps].sort((a, b) => length(b) - length(a)).slice(0, 150).map((step) => {
      this.showSentence(step);
      return box.getBoundingClientRect().height;
    });
    box.style.minHeight = `${Math.max(...heights)}px`;
    this.showSentence(this.step);
  }

  measured() {
    return this.ends.length === 2 ? this.pairs.measure(...this.ends, this.step.position) : null;
  }

  // What the page adds to the step's picture. The steps of a query come with their pair drawn.
  drawnOf(pair) {
    if (this.step.position > this.about.lastBuilt) return { ends: [], walks: [] };
    return { ends: this.ends, walks: pair ? [pair.path, pair.route] : [] };
  }

  show() {
    const { step } = this, pair = this.measured(), { ends, walks } = this.drawnOf(pair);
    const paired = walks[0]?.length > 1, absent = walks[1]?.length > 1 ? null : this.look.walks[1].caption;
    this.drawing.showStep(step, paired);
    this.drawing.showPair(ends, walks);
    this.showSentence(step);
    const legend = paired ? step.legendWithPair.filter(([caption]) => caption !== absent) : step.legend;
    const diagram = this.diagrams || step.plot ? step.diagram : null;
    this.drawing.showDiagram(diagram, step.spots);
    this.showLegend(diagram ? step.diagramLegend : legend);
    Object.assign(byId("switch"), { hidden: !step.diagram, textContent: diagram ? "Map" : "Diagram" });
    this.showListing();
    this.showTimeline();
    this.showCard(pair);
    this.showPaths(pair);
    this.showSize();
  }

  chip(vertex) {
    return html("bdi", { className: "chip", title: this.graph.labels[vertex] }, this.graph.names[vertex]);
  }

  sentence(parts) {
    return parts.map((part) => (typeof part === "number" ? this.chip(part) : Array.isArray(part) ? html("sup", {}, ...part) : part));
  }

  showSentence(step) {
    for (const id of ["says", "because"]) byId(id).replaceChildren(...this.sentence(step[id]));
  }

  showLegend(entries) {
    byId("legend").replaceChildren(...entries.map(([caption, innerHTML]) =>
      html("li", {}, Object.assign(svg("svg", { viewBox: "-1 -9.5 30 19" }), { innerHTML }), caption)));
  }

  showListing() {
    const { title, lines } = this.listings[this.step.listing];
    say("listingTitle", title);
    byId("pseudocode").replaceChildren(...lines.map((line, place) =>
      html("li", { title: "Run to its next use", onclick: () => this.runToLine(place + 1) },
        html("span", { style: `--hang: ${Math.min(14 + 4 * line.search(/\S|$/), 130)}px` }, line))));
    const list = byId("pseudocode"), lit = list.children[this.step.line - 1];
    lit.setAttribute("aria-current", "step");
    list.scrollTop = lit.offsetTop - (list.clientHeight - lit.offsetHeight) / 2;
  }

  showTimeline() {
    const { index, steps } = this, timeline = byId("timeline");
    this.phases.forEach(({ first, count }, place) => {
      const done = Math.min(Math.max((index + 1 - first) / count, 0), 1);
      timeline.children[place].style.setProperty("--done", `${100 * done}%`);
      timeline.children[place].className = first <= index && index < first + count ? "current" : "";
    });
    timeline.setAttribute("aria-valuenow", index + 1);
    timeline.setAttribute("aria-valuemax", steps.length);
    say("counter", `Step ${num(index + 1)} of ${num(steps.length)}`);
  }

  showCard(pair) {
    const values = pair ? [pair.exact, pair.reported, pair.bound] : [];
    const texts = pair ? values.map((value) => num(value).replaceAll(",", "")) : ["–", "–", "–"];
    ["exact", "reported", "bound"].forEach((id, place) => say(id, texts[place]));
    byId("figures").className = pair ? "" : "blank";
    byId("figures").style.setProperty("--type", `${Math.min(30, 128 / Math.max(...texts.map((text) => text.length)))}px`);
    const apart = pair?.exact === Infinity, longest = Math.max(0, ...values.filter(Number.isFinite));
    say("exactName", apart ? "unreachable" : "exact");
    say("boundName", pair?.bound === Infinity && !apart ? "no promise" : "at most");
    fill("exactBar", values[0] / longest);
    fill("reportedBar", values[1] / longest);
    say("verdict", pair ? pair.verdict ?? this.pairs.verdict(pair) : this.ends.length ? "Now click a second vertex."
      : "Click two vertices to see their exact distance beside the reported one.");
    byId("card").classList.toggle("broken", Boolean(pair) && (pair.broken ?? this.pairs.isBroken(pair)));
    byId("swap").disabled = !pair;
    byId("clear").disabled = !this.ends.length;
  }

  showPaths(pair) {
    const rows = (pair ? [pair.path, pair.route] : []).flatMap((walk, place) => walk.length < 2 ? [] : [
      html("dt", {}, this.look.walks[place].caption),
      html("dd", { id: place ? "route" : "path" }, ...walk.flatMap((vertex) => [this.chip(vertex), " "])),
    ]);
    byId("paths").replaceChildren(...rows);
  }

  showSize() {
    const { labels: { length: n }, edges: { length: m }, keptSince } = this.graph;
    const oracle = this.about.kind === "oracle", whole = oracle ? n * n : m;
    const size = oracle ? this.step.stored : keptSince.filter((since) => since <= this.step.position).length;
    say("sizeTitle", oracle ? "Distances stored" : "Edges kept");
    say("size", oracle ? `${num(size)}, against ${num(whole)} in the full table` : `${num(size)} of ${num(whole)}`);
    fill("sizeBar", size / whole);
  }

  // Listening

  listen() {
    const commands = [
      ["first", "Home", () => this.goTo(0)],
      ["phaseBack", "PageUp", () => this.stepPhase(-1)],
      ["back", "ArrowLeft", () => this.goTo(this.index - 1)],
      ["play", " ", () => (this.timer ? this.pause() : this.play())],
      ["next", "ArrowRight", () => this.goTo(this.index + 1)],
      ["phaseNext", "PageDown", () => this.stepPhase(1)],
      ["last", "End", () => this.goTo(Infinity)],
      ["fit", "f", () => this.drawing.fit()],
      ["switch", "v", () => this.switchView()],
      ["swap", "s", () => this.setEnds([...this.ends].reverse())],
      ["worst", "w", () => this.setEnds(this.about.worst)],
      ["clear", "Escape", () => this.setEnds([])],
    ];
    for (const [id, , act] of commands) {
      byId(id).onclick = act;
      byId(id).onmousedown = (event) => event.preventDefault(); // so that Space still plays afterwards
    }
    document.onpointerdown = () => window.focus(); // in a notebook's frame, so that the keys come here
    document.onkeydown = (event) => {
      const [id, , act] = commands.find(([, key]) => key.toLowerCase() === event.key.toLowerCase()) ?? [];
      if (!act || isTaken(event) || !this.offers(id)) return;
      event.preventDefault();
      act();
    };
    byId("from").onchange = byId("to").onchange = () => {
      const chosen = [byId("from").value, byId("to").value];
      if (chosen[0] || !chosen[1]) this.setEnds(chosen.filter(Boolean).map(Number));
    };
    byId("timeline").onpointerdown = byId("timeline").onpointermove = (event) => this.scrub(event);
  }

  offers() {
    return true;
  }

  scrub(event) {
    if (event.type === "pointerdown") byId("timeline").setPointerCapture(event.pointerId);
    if (!byId("timeline").hasPointerCapture(event.pointerId)) return;
    const boxes = [...byId("timeline").children].map((phase) => phase.getBoundingClientRect());
    const place = Math.max(boxes.findLastIndex((box) => box.left <= event.clientX), 0);
    const { first, count } = this.phases[place], share = (event.clientX - boxes[place].left) / boxes[place].width;
    this.goTo(first + Math.min(Math.floor(share * count), count - 1));
  }
}

// The run is deflated lines of JSON, each the name of a list and one item of it.
async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const lines = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
  const lists = {};
  for (const [name, item] of lines.trim().split("\n").map((line) => JSON.parse(line))) (lists[name] ??= []).push(item);
  return lists;
}
