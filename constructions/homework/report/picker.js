// Click a drawing's points, and save them as a typed answer.
// Places are millimetres from the page's lower left corner, with y upwards.
"use strict";

const byId = (id) => document.getElementById(id);
const picker = byId("picker");
const page = byId("page");
const setup = JSON.parse(picker.dataset.setup);
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const NUDGE = 0.1;

// Each diagram's clicks, in the order of its points. A skipped point is null.
for (const diagram of setup.diagrams) {
  diagram.clicks = diagram.origin && diagram.points[0].id === "origin" ? [[...diagram.origin]] : [];
  diagram.stated = Boolean(diagram.scale);
}
let current = setup.diagrams[0];

function add(parent, tag, attributes) {
  const element = document.createElementNS(page.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

function place(diagram, id) {
  return diagram.clicks[diagram.points.findIndex((point) => point.id === id)];
}

function measured(diagram) {
  return diagram.rows
    .map((row) => ({ ...row, from: place(diagram, row.tail), to: place(diagram, row.name) }))
    .filter((row) => row.from && row.to);
}

// Until a scale is stated, it is the one at which the given vector has its drawn length.
function findScale(diagram) {
  const [first] = measured(diagram);
  if (diagram.stated || !diagram.given || first?.name !== diagram.rows[0].name) return;
  const length = Math.hypot(first.to[0] - first.from[0], first.to[1] - first.from[1]);
  diagram.scale = length > 1 ? (diagram.given / length).toPrecision(4) : "";
}

function show() {
  findScale(current);
  byId("scale").value = current.scale;
  const next = current.points[current.clicks.length];
  byId("prompt").textContent = next ? `${setup.words.click} ${next.label}` : setup.words.done;
  byId("skip").disabled = !next;
  byId("undo").disabled = !current.clicks.length;
  byId("save").disabled = !setup.diagrams.some((diagram) => measured(diagram).length);
  byId("unit").textContent = current.shownUnit;
  page.classList.toggle("picking", picker.open);
  const layer = byId("clicks");
  layer.replaceChildren();
  for (const diagram of picker.open ? setup.diagrams : []) {
    for (const { from, to } of measured(diagram).filter((row) => !row.place)) {
      const [y1, y2] = [setup.height - from[1], setup.height - to[1]];
      add(layer, "line", { x1: from[0], y1, x2: to[0], y2 });
    }
    diagram.clicks.forEach((click, index) => {
      if (!click) return;
      const [x, y] = [click[0], setup.height - click[1]];
      add(layer, "path", { d: `M${x - 2},${y}h4M${x},${y - 2}v4` });
      add(layer, "text", { x: x + 1.5, y: y - 1.5 }).textContent = diagram.points[index].label;
    });
  }
}

function choose(diagram) {
  current = diagram;
  document.getElementsByName("diagram")[setup.diagrams.indexOf(diagram)].checked = true;
  show();
}

function rowsOf(diagram) {
  const scale = scaleOf(diagram);
  const [cos, sin] = diagram.turn;
  const rows = measured(diagram).map(({ name, from, to, place }) => {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const [x, y] = [dx * cos + dy * sin, dy * cos - dx * sin];
    if (place) return [name, `(${(x * scale).toPrecision(5)}; ${(y * scale).toPrecision(5)})`, diagram.unit];
    const degrees = ((Math.atan2(y, x) * 180) / Math.PI + 360) % 360;
    return [name, Math.hypot(x, y).toFixed(1), "mm", degrees.toFixed(1)];
  });
  return rows.length ? [[`scale.${diagram.name}`, `1 mm = ${scale} ${diagram.unit}`], ...rows] : [];
}

function scaleOf(diagram) {
  return Number(diagram.scale.replace(",", "."));
}

function cell(text) {
  // No cell may run as a formula.
  return `"${text.replace(/^\s*[-=+@]+/, "").replaceAll('"', '""')}"`;
}

function save() {
  const unscaled = setup.diagrams.find((each) => measured(each).length && !(scaleOf(each) > 0));
  if (unscaled) {
    choose(unscaled);
    byId("scale").focus();
    byId("scale").reportValidity();
    return;
  }
  const about = [["student", setup.student], ["variant", byId("variant").value], ["source", "drawing"]];
  const rows = [
    ["quantity", "value", "unit", "direction"],
    ...about.filter((row) => row[1]),
    ...setup.diagrams.flatMap(rowsOf),
  ];
  const text = "\ufeff" + rows.map((row) => row.map(cell).join(",") + "\r\n").join("");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.download = `${setup.answer.replace(/\.\w+(?=$|,)/, "").replace(/[\\/:, ]+/g, "-")}.csv`;
  link.click();
}

function record(click) {
  if (current.clicks.length < current.points.length) current.clicks.push(click);
  show();
}

page.addEventListener("click", (event) => {
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(page.getScreenCTM().inverse());
  if (picker.open) record([at.x, setup.height - at.y]);
});
document.addEventListener("keydown", (event) => {
  const [last, way] = [current.clicks.at(-1), NUDGES[event.key]];
  if (!picker.open || !last || !way || event.target.matches("input")) return;
  event.preventDefault();
  way.forEach((by, axis) => (last[axis] += by * NUDGE));
  show();
});
picker.addEventListener("toggle", () => {
  // The right answer, left showing, would draw the clicks towards itself.
  if (byId("show")) byId("show").checked = !picker.open;
  show();
});
document.getElementsByName("diagram").forEach((radio) => {
  radio.addEventListener("change", () => choose(setup.diagrams[radio.value]));
});
byId("scale").addEventListener("input", (event) => {
  current.scale = event.target.value;
  current.stated = true;
});
byId("zoom").addEventListener("input", (event) => (page.style.width = `${100 * event.target.value}%`));
byId("skip").addEventListener("click", () => record(null));
byId("undo").addEventListener("click", () => {
  current.clicks.pop();
  show();
});
byId("save").addEventListener("click", save);
choose(current);
