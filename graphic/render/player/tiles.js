/** Arranges the diagrams of a scene to suit the stage, and glides from one arrangement to the next.
 * A diagram is three pieces: its heading, its drawing and its scale. A box is like a view.
 */
class Tiles {
  static GAP = 2; // between diagrams, in type sizes
  static LARGEST_TYPE = 1 / 19; // of the stage's height

  constructor(root, data, moved) {
    this.type = data.type;
    this.moved = moved;
    this.pieces = data.pieces.map((box, n) => ({
      box: box ?? [0, 0, 0, 0],
      nodes: root.querySelectorAll(`[data-piece="${n}"]`),
      state: [0, 0, 0], // the shift across, the shift down, and the opacity
    }));
  }

  shift(piece) {
    return this.pieces[piece].state;
  }

  /** The diagrams in the rows that show them largest: the pieces' shifts, and the boxes. */
  arrange(tiles, { width, height }) {
    const zoom = ({ view }) => Math.min(width / view[2], height / view[3]);
    let best = this.inRows(tiles, tiles.length);
    for (let each = tiles.length - 1; each > 0; each--) {
      const other = this.inRows(tiles, each);
      if (zoom(other) > 1.05 * zoom(best)) best = other;
    }
    const [x, y, across, down] = best.view;
    const more = Math.max(1, (zoom(best) * this.type) / (Tiles.LARGEST_TYPE * Math.max(height, 400)));
    best.view = [x - (across * (more - 1)) / 2, y - (down * (more - 1)) / 2, across * more, down * more];
    return { ...best, zoom: zoom(best) };
  }

  inRows(tiles, each) {
    const [shifts, boxes, gap] = [new Map(), new Map(), Tiles.GAP * this.type];
    const three = (tile) => [0, 1, 2].map((sort) => this.pieces[3 * tile + sort].box);
    const wide = (tile) => Math.max(...three(tile).map((box) => box[2]));
    let top = 0;
    for (let first = 0; first < tiles.length; first += each) {
      const row = tiles.slice(first, first + each);
      const highs = [0, 1, 2].map((sort) => Math.max(...row.map((tile) => three(tile)[sort][3])));
      const tops = [top, top + highs[0], top + highs[0] + highs[1]];
      let left = -row.reduce((sum, tile) => sum + wide(tile) + gap, -gap) / 2;
      for (const tile of row) {
        three(tile).forEach(([x, y, width, height], sort) => {
          const spare = sort === 1 ? [wide(tile) - width, highs[1] - height] : [0, 0];
          shifts.set(3 * tile + sort, [left + spare[0] / 2 - x, tops[sort] + spare[1] / 2 - y]);
        });
        boxes.set(tile, [left, top, wide(tile), tops[2] + highs[2] - top]);
        left += wide(tile) + gap;
      }
      top = tops[2] + highs[2] + gap / 2;
    }
    return { shifts, boxes, view: this.around([...boxes.values()]) };
  }

  around(boxes) {
    if (!boxes.length) return [0, 0, 100, 100];
    const [left, top] = [0, 1].map((i) => Math.min(...boxes.map((box) => box[i])) - this.type);
    const [right, bottom] = [0, 1].map((i) => Math.max(...boxes.map((box) => box[i] + box[i + 2])));
    return [left, top, right + this.type - left, bottom + this.type - top];
  }

  /** A piece that comes or goes only fades. */
  glide(shifts, jump) {
    const ways = this.pieces.map(({ state }, n) => {
      const to = shifts.has(n) ? [...shifts.get(n), 1] : [state[0], state[1], 0];
      return [state[2] ? state : [to[0], to[1], 0], to];
    });
    this.stop?.();
    this.stop = ease(jump, (share) => {
      this.pieces.forEach((piece, n) => {
        const [x, y, opacity] = (piece.state = mix(...ways[n], share));
        for (const node of piece.nodes) {
          display(node, opacity > 0);
          node.setAttribute("transform", `translate(${x} ${y})`);
          node.setAttribute("opacity", opacity ** 2);
        }
      });
      this.moved();
    });
  }
}
