// The page of one run.

unpack(byId("data").textContent).then((lists) => {
  const player = new ProvingPlayer(lists), { about, graph } = player;
  say("idea", about.idea);
  say("facts", [
    about.promise.text === "∞" ? "No promise" : `Promise: at most ${about.promise.text}`, about.reference,
    `${num(graph.labels.length)} vertices · ${num(graph.edges.length)} edges`,
    ...(graph.weighted ? [] : ["Distances count hops"]),
  ].join("\n"));
  player.start();
  window.onresize = () => player.makeRoom();
  document.body.classList.add("ready");
});
