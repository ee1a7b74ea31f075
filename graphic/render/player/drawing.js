/** Shows the construction as it is at any time of its timeline. */
class Drawing {
  constructor(root, data, tiles) {
    const first = data.names.indexOf("step-1");
    this.tiles = tiles;
    this.data = data;
    this.scene = -1;
    this.steps = [...root.querySelectorAll("[data-step]")].map((group) => ({
      group,
      scene: group.dataset.step - 1 + first,
      shapes: [...group.querySelectorAll("[data-cue]")].map((node) => ({
        node,
        cue: data.cues[node.dataset.cue],
        until: Number(node.dataset.until ?? Infinity) + first,
        share: 1,
      })),
    }));
    this.instruments = [...root.querySelectorAll(".instrument")].map((node, i) => ({
      node,
      hinges: [...node.querySelectorAll(".part")],
      ...data.instruments[i],
    }));
  }

  show(scene, time) {
    if (scene !== this.scene) this.enter(scene);
    for (const shape of this.steps.find((step) => step.scene === scene)?.shapes ?? []) {
      const [start, end] = shape.cue;
      this.reveal(shape, clamp((time - start) / (end - start), 0, 1));
    }
    for (const instrument of this.instruments) this.place(instrument, time);
  }

  enter(scene) {
    const finished = scene === this.data.scenes.length - 1;
    this.scene = scene;
    for (const step of this.steps) {
      display(step.group, step.scene <= scene);
      step.group.classList.toggle("earlier", step.scene < scene && !finished);
      if (step.scene > scene) continue;
      for (const shape of step.shapes) this.reveal(shape, scene < shape.until ? 1 : 0);
    }
  }

  reveal(shape, share) {
    if (share === shape.share) return;
    shape.share = share;
    const { node } = shape;
    display(node, share > 0);
    if (!node.dataset.length) {
      node.style.opacity = share < 1 ? share : "";
      return;
    }
    const line = node.firstElementChild;
    const own = line.getAttribute("stroke-dasharray")?.split(" ").map(Number) ?? [Infinity];
    line.style.strokeDasharray = share < 1 ? cutShort(own, share * node.dataset.length) : "";
    line.style.fillOpacity = share < 1 ? 0 : "";
  }

  place({ node, hinges, parts, keys }, time) {
    const index = keys.findIndex((key) => key[0] > time);
    if (index < 1) return display(node, false);
    const [[start, , from], [end, eased, to]] = [keys[index - 1], keys[index]].map(
      ([when, smooth, piece, x, y, ...rest]) => {
        const [across, down] = this.tiles.shift(piece);
        return [when, smooth, [x + across, y + down, ...rest]];
      },
    );
    const even = (time - start) / (end - start);
    const [x, y, angle, bend, opacity] = mix(from, to, eased ? smoothstep(even) : even);
    display(node, opacity > 0);
    if (!opacity) return;
    node.setAttribute("opacity", opacity);
    move(node, x, y, angle);
    parts.forEach(([pivot, turn], i) => move(hinges[i], pivot, 0, turn * bend));
  }
}

/** A pattern of dashes as far as `length`, and then a gap that never ends. */
function cutShort(pattern, length) {
  const dashes = [];
  for (let left = length; left > 0; left -= dashes.at(-1)) {
    dashes.push(Math.min(left, pattern[dashes.length % pattern.length]));
  }
  if (dashes.length % 2 === 0) dashes.pop();
  return [...dashes, 1e5].join(" ");
}

function move(node, x, y, radians) {
  node.setAttribute("transform", `translate(${x} ${y}) rotate(${(radians * 180) / Math.PI})`);
}

function display(node, shown) {
  if (shown) node.removeAttribute("display");
  else node.setAttribute("display", "none");
}

function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

function mix(from, to, share) {
  return from.map((value, i) => value + (to[i] - value) * share);
}

function smoothstep(share) {
  return share * share * (3 - 2 * share);
}
