const calm = matchMedia("(prefers-reduced-motion: reduce)");

const GLIDE = 700; // milliseconds

/** Calls `show` with a share that goes from 0 to 1. Gives a function that stops it. */
function ease(jump, show) {
  const start = performance.now();
  let waiting;
  const frame = () => {
    const share = jump || calm.matches ? 1 : Math.min(1, (performance.now() - start) / GLIDE);
    show(smoothstep(share));
    if (share < 1) waiting = requestAnimationFrame(frame);
  };
  frame();
  return () => cancelAnimationFrame(waiting);
}

/** Zooms and pans the stage. A view is [x, y, width, height] in the sheet's millimetres. */
class Camera {
  static LEGIBLE = 2.2; // pixels a millimetre; below this, it follows the step's own diagrams
  static CLOSEST = 30;

  constructor(stage) {
    this.stage = stage;
    this.whole = this.part = this.view = stage.getAttribute("viewBox").split(" ").map(Number);
    this.steered = false;
    this.pointers = new Map();
    stage.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    stage.addEventListener("dblclick", (event) => {
      if (this.view[2] < this.whole[2]) this.fit();
      else this.zoom(2.5, this.onSheet(event));
    });
    stage.addEventListener("pointerdown", (event) => this.pointers.set(event.pointerId, event));
    addEventListener("pointermove", (event) => this.drag(event));
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, (event) => this.pointers.delete(event.pointerId));
    }
  }

  /** Show the whole, or on a small screen the part. A view that the reader chose stays. */
  follow(whole, part, jump = false) {
    if (String(whole) !== String(this.whole)) this.steered = false;
    Object.assign(this, { whole, part });
    if (this.steered) return;
    const { width, height } = this.stage.getBoundingClientRect();
    const small = Math.min(width / whole[2], height / whole[3]) < Camera.LEGIBLE;
    const phone = Math.min(innerWidth, innerHeight) < 600;
    this.glide(small && phone ? part : whole, jump);
  }

  /** Show the whole; or if that is shown, go back to following the steps. */
  fit() {
    this.steered = !this.steered && this.view[2] * this.view[3] < this.whole[2] * this.whole[3] - 1;
    if (this.steered) this.glide(this.whole);
    else this.follow(this.whole, this.part);
  }

  zoom(factor, about) {
    const [x, y, width, height] = this.view;
    const { x: px, y: py } = about ?? { x: x + width / 2, y: y + height / 2 };
    const most = Math.max(this.whole[2] / width, this.whole[3] / height);
    const k = clamp(1 / factor, most / Camera.CLOSEST, most);
    if (k === most && factor < 1) this.steer(this.whole);
    else this.steer([px + (x - px) * k, py + (y - py) * k, width * k, height * k]);
  }

  wheel(event) {
    // In a notebook the plain wheel belongs to the page around the player.
    if (parent !== window && !event.ctrlKey && !document.fullscreenElement) return;
    event.preventDefault();
    const turn = clamp(event.deltaY * (event.deltaMode || event.ctrlKey ? 5 : 1), -120, 120);
    this.zoom(Math.exp(-turn / 500), this.onSheet(event));
  }

  drag(event) {
    const before = this.pointers.get(event.pointerId);
    if (!before) return;
    if (!event.buttons) return this.pointers.delete(event.pointerId);
    this.pointers.set(event.pointerId, event);
    const other = [...this.pointers.values()].find((each) => each !== event);
    if (other) {
      const apart = (from) => Math.hypot(from.x - other.x, from.y - other.y) || 1;
      this.zoom(apart(event) / apart(before), this.onSheet(other));
    } else if (this.stage.classList.contains("zoomed")) {
      const [from, to] = [this.onSheet(before), this.onSheet(event)];
      const [x, y, width, height] = this.view;
      this.steer([x + from.x - to.x, y + from.y - to.y, width, height]);
    }
  }

  onSheet(event) {
    return new DOMPoint(event.x, event.y).matrixTransform(this.stage.getScreenCTM().inverse());
  }

  /** The middle of the view stays on the drawing, so that the drawing cannot be lost. */
  steer([x, y, width, height]) {
    const [left, top, across, down] = this.whole;
    this.steered = true;
    x = clamp(x + width / 2, left, left + across) - width / 2;
    y = clamp(y + height / 2, top, top + down) - height / 2;
    this.glide([x, y, width, height], true);
  }

  glide(to, jump = false) {
    const from = this.view;
    this.stop?.();
    this.stage.classList.toggle("zoomed", to[2] * to[3] < this.whole[2] * this.whole[3] - 1);
    this.stop = ease(jump || String(from) === String(to), (share) => {
      this.view = share < 1 ? mix(from, to, share) : to;
      this.stage.setAttribute("viewBox", this.view.join(" "));
    });
  }
}
