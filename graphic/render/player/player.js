const byId = (id) => document.getElementById(id);

/** The clock and the controls. A scene is the problem, a step, the finished figure, or the motion. */
class Player {
  constructor(data) {
    this.data = data;
    this.tiles = new Tiles(byId("construction"), data, () => this.redraw());
    this.drawing = new Drawing(byId("construction"), data, this.tiles);
    this.camera = new Camera(byId("stage"));
    this.pointing = new Pointing(byId("stage"));
    this.frames = [...document.querySelectorAll(".frame")];
    this.links = [...byId("steps").querySelectorAll("a")];
    this.rows = [...byId("results").querySelectorAll("tbody tr")];
    this.captions = [...byId("captions").children];
    this.first = data.names.indexOf("step-1");
    this.figure = data.scenes.length - 1;
    this.scene = -1;
    this.time = 0;
    this.instant = 0; // in frames of the motion
    this.frame = null;
    this.stopAt = null; // while it plays, the time at which it will stop
    byId("scrub").min = data.scenes[0].start;
    byId("scrub").max = data.scenes[this.figure].start + 1;
    byId("instant").max = Math.max(0, this.frames.length - 1);
    this.setOutResults();
    this.answers = [...document.querySelectorAll("tr[data-step]")];
    new ResizeObserver(() => this.resized()).observe(byId("stage"));
  }

  get moving() {
    return this.scene > this.figure;
  }

  sceneOf(row) {
    return row.dataset.step - 1 + this.first;
  }

  /** Each caption gets its step's results beside it. */
  setOutResults() {
    const table = byId("results").querySelector("table");
    byId("results").hidden = !this.rows.length;
    if (!this.data.both) {
      table.rows[0].cells[2].remove();
      table.rows[0].cells[1].textContent = "";
    } else if (this.rows.every((row) => !row.cells[2].textContent)) {
      for (const row of table.rows) row.cells[2].remove();
    }
    this.captions.forEach((caption, scene) => {
      const own = this.rows.filter((row) => this.sceneOf(row) === scene);
      if (!own.length) return;
      const small = document.createElement("table");
      const head = this.data.both ? [table.rows[0]] : [];
      small.append(...[...head, ...own.slice(0, 3)].map((row) => row.cloneNode(true)));
      small.querySelector("h2")?.remove();
      caption.prepend(small);
    });
  }

  /** Go to a scene as it is when all is drawn, or `draw` it from its start. */
  go(scene, draw = false) {
    if (!(scene in this.data.names)) return;
    const { start, drawn } = this.data.scenes[Math.min(scene, this.figure)];
    const animated = draw && !calm.matches && scene !== this.figure && scene >= this.first;
    this.show(scene, animated ? start : drawn);
    this.run(animated ? drawn : null);
  }

  seek(time) {
    this.show(Math.max(0, this.data.scenes.findLastIndex((scene) => scene.start <= time)), time);
  }

  toggle() {
    if (this.stopAt !== null) return this.run(null);
    const { scenes } = this.data;
    if (this.scene === this.figure) this.seek(scenes[0].start);
    // A page that has just opened shows its step complete, and Play should not skip the drawing.
    else if (this.fresh && !this.moving) this.seek(scenes[this.scene].start);
    this.run(scenes[this.figure].start);
  }

  run(stopAt) {
    const button = byId("play");
    this.stopAt = stopAt;
    this.fresh = false;
    button.classList.toggle("playing", stopAt !== null);
    button.title = stopAt === null ? button.dataset.play : button.dataset.pause;
    button.setAttribute("aria-label", button.title);
    cancelAnimationFrame(this.ticking);
    let last = performance.now();
    const tick = () => {
      const now = performance.now();
      // After a spell in a hidden tab, it goes on from where it was.
      this.advance(Math.min(0.25, (now - last) / 1000) * byId("speed").value);
      last = now;
      if (this.stopAt !== null) this.ticking = requestAnimationFrame(tick);
    };
    if (stopAt !== null) this.ticking = requestAnimationFrame(tick);
  }

  advance(seconds) {
    if (this.moving) {
      const count = this.frames.length;
      return this.turn((this.instant + (seconds * count) / this.data.motion.seconds) % count);
    }
    this.seek(Math.min(this.time + seconds, this.stopAt));
    if (this.time >= this.stopAt) this.run(null);
  }

  show(scene, time) {
    this.time = time;
    if (scene !== this.scene) this.enter(scene);
    // An answer appears once its step has been drawn, for only then can it be measured.
    const drawn = this.moving || calm.matches || time >= this.data.scenes[scene].drawn;
    for (const row of this.answers) {
      row.classList.toggle("later", this.sceneOf(row) > (drawn ? scene : scene - 1));
    }
    if (this.moving) return this.turn(this.instant);
    byId("scrub").value = time;
    this.redraw();
  }

  redraw() {
    if (this.moving) return;
    this.drawing.show(this.scene, calm.matches ? this.data.scenes[this.scene].drawn : this.time);
  }

  /** Show the diagrams of the scene's part, as large as the stage allows. */
  arrange(jump) {
    const stage = this.placeCaptions();
    this.arrangedFor = `${stage.width} ${stage.height}`;
    if (this.moving) return this.camera.follow(this.data.motion.view, this.data.motion.view, true);
    const { tiles, own } = this.data.scenes[this.scene];
    const { shifts, boxes, view } = this.tiles.arrange(tiles, stage);
    this.tiles.glide(shifts, jump);
    this.camera.follow(view, this.tiles.around(own.map((tile) => boxes.get(tile))), jump);
  }

  /** On a wide screen they go beside the diagrams, if those come out larger. Gives the stage. */
  placeCaptions() {
    const main = byId("stage").parentElement;
    const tiles = this.data.scenes[this.scene]?.tiles ?? [];
    const tried = (beside) => {
      main.classList.toggle("beside", beside);
      return byId("stage").getBoundingClientRect();
    };
    const zoom = (beside) => this.tiles.arrange(tiles, tried(beside)).zoom;
    const wide = main.clientWidth >= 900 && tiles.length > 0;
    return tried(wide && zoom(true) > 1.12 * zoom(false));
  }

  resized() {
    const { width, height } = byId("stage").getBoundingClientRect();
    if (this.arrangedFor !== `${width} ${height}`) this.arrange(true);
  }

  turn(instant) {
    const index = Math.floor(instant);
    this.instant = instant;
    if (this.frame === this.frames[index]) return;
    if (this.frame) display(this.frame, false);
    this.frame = this.frames[index];
    display(this.frame, true);
    this.pointing.light(null);
    const [title, readings] = this.frame.firstElementChild.cloneNode(true).children;
    readings.className = "readings";
    byId("place").replaceChildren(title);
    this.captions.at(-1).replaceChildren(readings);
    byId("instant").value = index;
    byId("instant").setAttribute("aria-valuetext", this.data.motion.titles[index]);
  }

  enter(scene) {
    const { names, scenes, spoken } = this.data;
    const jump = this.scene < 0 || this.moving;
    this.scene = scene;
    this.pointing.light(null);
    if (this.frame) display(this.frame, false);
    this.frame = null;
    display(byId("construction"), !this.moving);
    display(byId("frames"), this.moving);
    byId("scrub").hidden = byId("replay").hidden = this.moving;
    byId("instant").hidden = !this.moving;
    byId("previous").disabled = scene === 0;
    byId("next").disabled = scene === names.length - 1;
    byId("replay").disabled = scene === this.figure || scene < this.first;
    const count = `${scene + 1 - this.first} / ${this.figure - this.first}`;
    byId("place").textContent = scene < this.first ? "" : scene < this.figure ? count : "✓";
    document.body.classList.toggle("words-only", scenes[scene]?.tiles.length === 0);
    byId("scrub").setAttribute("aria-valuetext", byId("place").textContent);
    byId("spoken").textContent = spoken[scene];
    byId("captions").scrollTop = 0;
    this.captions.forEach((caption, i) => caption.classList.toggle("current", i === scene));
    for (const link of this.links) link.removeAttribute("aria-current");
    this.links[scene].setAttribute("aria-current", "step");
    for (const row of this.rows) row.classList.toggle("current", this.sceneOf(row) === scene);
    this.scrollLists();
    this.arrange(jump);
    try {
      history.replaceState(null, "", `#${names[scene]}`);
    } catch {
      // A notebook's frame has no address of its own.
    }
  }

  /** Not by scrollIntoView, which would scroll a notebook too. */
  scrollLists() {
    const current = this.rows.find((row) => row.classList.contains("current"));
    for (const [id, item] of [["steps", this.links[this.scene]], ["results", current]]) {
      const list = byId(id);
      if (item) list.scrollTop = item.offsetTop - (list.clientHeight - item.offsetHeight) / 2;
    }
  }

  showLists(shown) {
    byId("lists").hidden = !shown;
    byId("show-lists").setAttribute("aria-expanded", shown);
    this.scrollLists();
  }

  open() {
    const linked = this.data.names.indexOf(location.hash.slice(1));
    if (linked < 0 && this.data.motion) return this.go(this.figure + 1, true);
    this.go(Math.max(0, linked));
    this.fresh = true;
  }
}

function fullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {});
}

function connect(player) {
  const { camera } = player;
  const next = () => player.go(player.scene + 1, true);
  const previous = () => player.go(player.scene - 1);
  const blank = () => document.body.classList.toggle("blank");
  const buttons = {
    previous,
    next,
    play: () => player.toggle(),
    replay: () => player.go(player.scene, true),
    "zoom-in": () => camera.zoom(1.4),
    "zoom-out": () => camera.zoom(1 / 1.4),
    fit: () => camera.fit(),
    "full-screen": fullScreen,
    "show-lists": () => player.showLists(byId("lists").hidden),
  };
  // Clickers send the page or the arrow keys, and B or a full stop to blank the screen.
  const keys = {
    ArrowRight: next, ArrowDown: next, PageDown: next,
    ArrowLeft: previous, ArrowUp: previous, PageUp: previous,
    Home: () => player.go(0),
    End: () => player.go(player.figure),
    " ": buttons.play, r: buttons.replay, f: fullScreen, l: buttons["show-lists"],
    "+": buttons["zoom-in"], "=": buttons["zoom-in"], "-": buttons["zoom-out"], 0: buttons.fit,
    b: blank, ".": blank,
  };
  for (const [id, action] of Object.entries(buttons)) {
    byId(id).addEventListener("click", (event) => {
      action();
      // After a click with the mouse, the space bar should play, not press this again.
      if (event.detail) event.currentTarget.blur();
    });
  }
  addEventListener("keydown", (event) => {
    const { key, code, target } = event;
    // A letter also counts by its place, for keyboards in other alphabets.
    const letter = /^[^\0-\x7f]$/.test(key) ? code.slice(3) : key;
    const action = keys[key] ?? keys[letter.toLowerCase()];
    const native =
      (key === " " && target.matches("button, select")) ||
      (/^(Arrow|Home|End)/.test(key) && target.matches("#instant, #speed"));
    if (!action || native || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (document.body.classList.contains("blank")) blank();
    else action();
  });
  addEventListener("pointerdown", () => document.body.classList.remove("blank"));
  for (const [id, method] of [["scrub", "seek"], ["instant", "turn"]]) {
    byId(id).addEventListener("input", (event) => {
      player.run(null);
      player[method](event.target.valueAsNumber);
    });
  }
  player.links.forEach((link, scene) =>
    link.addEventListener("click", (event) => {
      event.preventDefault();
      if (innerWidth <= 700) player.showLists(false);
      player.go(scene, true);
    }),
  );
  addEventListener("hashchange", () => player.open());
  byId("full-screen").hidden = !document.fullscreenEnabled;
  player.open();
  player.showLists(innerWidth >= 1100 && !player.moving);
  player.resized();
}

connect(new Player(JSON.parse(byId("data").textContent)));
