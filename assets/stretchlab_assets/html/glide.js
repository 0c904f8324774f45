// Vertices glide between the map and a diagram, or from one diagram to the next, and the picture appears as they land.

const GLIDE_MS = 700;

// `from` and `to` give a vertex's place on the screen, if it has one. `spots` are the vertices that move.
function glide(spots, from, to, arriving, names) {
  const layer = byId("glide"), toPicture = byId("graph").getScreenCTM().inverse();
  const transform = (place) => {
    const { x, y } = place.matrixTransform(toPicture);
    return { transform: `translate(${x}px, ${y}px)` };
  };
  const trips = spots.map((spot) => [spot, from(spot), to(spot)]).filter(([, start]) => start);
  const moves = trips.some(([, start, end]) => Math.hypot(start.x - end.x, start.y - end.y) > 2);
  if (!moves || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  for (const [{ vertex, radius, fill, ink, named }, start, end] of trips) {
    const disc = svg("g"), name = { fill: ink, y: 0.3 * radius, "font-size": 0.85 * radius, "text-anchor": "middle" };
    disc.append(svg("circle", { r: radius, fill, stroke: "var(--muted)" }), svg("text", name, named ? names[vertex] : ""));
    layer.append(disc);
    disc.animate([start, end].map(transform), { duration: GLIDE_MS, easing: "ease-in-out" }).onfinish = () => disc.remove();
  }
  arriving.animate({ opacity: [0, 0, 1], offset: [0, 0.75, 1] }, GLIDE_MS);
}

function stopGliding() {
  byId("glide").replaceChildren();
  for (const id of ["map", "diagram"]) byId(id).getAnimations().forEach((animation) => animation.cancel());
}
