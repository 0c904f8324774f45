// The player with the written proof of the exported query or argument. The proof's markup holds no user's text.

class ProvingPlayer extends Player {
  show() {
    super.show();
    const { proof, lastBuilt } = this.about, { claim, position } = this.step;
    byId("proof").hidden = !proof || position <= lastBuilt;
    document.body.classList.toggle("proving", !byId("proof").hidden);
    if (!proof) return;
    if (!byId("proof").firstChild) this.write(proof);
    proof.claims.forEach(({ key }, place) => {
      const item = byId("proof").querySelectorAll("details")[place];
      item.classList.toggle("lit", (item.open = key === claim));
    });
  }

  write({ theorem, setting, claims }) {
    const paragraphs = (parts) => parts.map(([innerHTML, apart]) => html("p", { innerHTML, className: apart ? "apart" : "" }));
    const item = ({ key, says, why }) => {
      const summary = html("summary", { innerHTML: says, onclick: (event) => this.goToClaim(key, event) });
      return html("li", {}, html("details", {}, summary, ...paragraphs(why)));
    };
    byId("proof").append(html("p", { innerHTML: `<b>Theorem.</b> ${theorem}` }),
      html("div", { className: "quiet" }, ...paragraphs(setting)), html("ol", {}, ...claims.map(item)));
  }

  // A claim that no exported step draws only opens.
  goToClaim(key, event) {
    const index = this.steps.findIndex((step) => step.claim === key);
    if (index < 0) return;
    event.preventDefault();
    this.goTo(index);
  }
}
