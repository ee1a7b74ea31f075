/** Pointing at a vector, a link or a term lights up the others that belong with it. */
class Pointing {
  static REACH = 12; // pixels: a line is too thin to be hit exactly

  constructor(stage) {
    this.stage = stage;
    this.pointed = null;
    for (const type of ["pointermove", "pointerdown"]) {
      addEventListener(type, (event) => this.light(this.under(event)));
    }
    document.documentElement.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.light(null);
    });
  }

  under(event) {
    const hit = event.target.closest?.("[data-term], [data-link] > *");
    if (hit || !this.stage.contains(event.target)) return hit;
    let [nearest, least] = [null, Pointing.REACH / this.stage.getScreenCTM().a];
    for (const line of this.seen(".vector[data-term][fill=none], .link")) {
      const at = new DOMPoint(event.x, event.y).matrixTransform(line.getScreenCTM().inverse());
      const length = line.getTotalLength();
      const [p, q] = [line.getPointAtLength(0), line.getPointAtLength(length)];
      const along = ((at.x - p.x) * (q.x - p.x) + (at.y - p.y) * (q.y - p.y)) / length;
      const foot = line.getPointAtLength(clamp(along || 0, 0, length));
      const gap = Math.hypot(foot.x - at.x, foot.y - at.y);
      if (gap < least) [nearest, least] = [line, gap];
    }
    return nearest;
  }

  seen(selector) {
    const all = [...this.stage.querySelectorAll(selector)];
    return all.filter((node) => !node.closest("[display=none], .halo"));
  }

  light(pointed) {
    if (pointed === this.pointed) return;
    this.pointed = pointed;
    for (const halo of this.stage.querySelectorAll(".halo")) halo.remove();
    for (const node of document.querySelectorAll(".lit")) node.classList.remove("lit");
    if (!pointed) return;
    const { of, link } = pointed.closest("[data-of], [data-link]")?.dataset ?? {};
    const links = this.seen(`[data-link="${link ?? of}"] > *`);
    // A link stands for all its vectors; a vector stands for itself.
    const vectors = this.seen(`[data-of="${link}"] > .vector`);
    const terms = new Set([pointed, ...vectors].map((node) => node.dataset.term));
    const named = (nodes) => [...nodes].filter((node) => terms.has(node.dataset.term));
    for (const node of named(document.querySelectorAll("span[data-term], th[data-term]"))) {
      node.classList.add("lit");
    }
    for (const node of new Set([...links, ...named(this.seen("[data-term]:not(tspan)"))])) {
      node.classList.add("lit");
      this.stage.prepend(this.halo(node));
    }
  }

  halo(node) {
    const halo = node.cloneNode(true);
    for (const name of ["data-term", "style", "stroke-dasharray"]) halo.removeAttribute(name);
    halo.setAttribute("class", "halo");
    halo.setAttribute("transform", node.closest("[data-piece]")?.getAttribute("transform") ?? "");
    return halo;
  }
}
