// A part of a page: HTML, a chart, and more HTML. With a board, it follows the sliders.

import { boardFor, isOlder } from "./board.js";
import { Plot } from "./plot.js";

const HTML = `
  <div class="spanlife-above"></div>
  <div class="spanlife-chart" role="img" hidden></div>
  <div class="spanlife-below"></div>`;
const FORMATS = { svg: "as a vector drawing", png: "at 300 dpi" };
const NEVER = { edit: -1, run: 0 };
const PHONE = matchMedia("(max-width: 768px)");

class Block {
  stamp = NEVER;
  asked = NEVER;
  askedAt = 0;
  inView = true;
  shown = {};

  constructor(root) {
    this.root = root;
    root.innerHTML = HTML;
    [this.above, this.chart, this.below] = root.children;
    this.plot = new Plot(this.chart);
    this.watcher = new IntersectionObserver((entries) => {
      this.inView = entries.at(-1).isIntersecting;
      this.board?.pump();
    });
    this.watcher.observe(root);
    if (root.closest(".st-key-presentation")) {
      this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
      for (const box of [root, root.closest(".st-key-slide") ?? root]) this.resizing.observe(box);
    }
  }

  // Streamlit has run the page.
  update(data) {
    if (!data.board) return this.draw(data.content);
    const board = boardFor(data.board);
    if (board !== this.board) {
      this.board?.leave(this.board.blocks, this);
      Object.assign(this, { board, stamp: NEVER, run: 0 });
    }
    Object.assign(this, { name: data.name, main: data.main });
    if (data.name === "answer") this.above.ariaLive = "polite";
    if (data.run > this.run) {
      this.run = data.run;
      this.asked = { edit: data.edit, run: data.run };
      // The ghost belongs to a drag. Any other change to the chart ends it.
      const changed = data.content.chart?.figure !== this.shown.figure;
      if (changed && !board.moving) this.plot.dropGhost();
    }
    this.show(data.content, data);
    this.plot.draw(); // The theme may have changed.
    board.join(board.blocks, this, data);
  }

  // Gives whether anything changed.
  show(content, stamp) {
    if (isOlder(stamp, this.stamp)) return false;
    this.stamp = { edit: stamp.edit, run: stamp.run };
    this.root.classList.remove("spanlife-void");
    const changed = this.draw(content);
    this.markIfBehind();
    if (changed) this.root.dispatchEvent(new CustomEvent("spanlife-shown", { bubbles: true }));
    return changed;
  }

  // These inputs have no answer. The answer's block says why, and the others fade.
  fail(message, stamp) {
    if (isOlder(stamp, this.stamp)) return;
    if (this.name !== "answer") return this.root.classList.add("spanlife-void");
    const note = Object.assign(document.createElement("p"), { textContent: message });
    note.className = "spanlife-error";
    this.show({ above: note.outerHTML, below: "" }, stamp);
  }

  draw({ above, chart, below }) {
    const last = this.shown;
    this.shown = { above, below, figure: chart?.figure };
    if (above !== last.above) this.reword(above);
    if (below !== last.below) this.below.innerHTML = below;
    const reworded = above !== last.above || below !== last.below;
    if (chart?.figure === last.figure) return reworded;
    this.chart.hidden = !chart;
    if (chart) this.plot.show(chart);
    if (chart?.drawn || this.saving) (this.saving ??= this.addSaving()).hidden = !chart?.drawn;
    return true;
  }

  // The buttons that download the chart as a picture.
  addSaving() {
    const row = Object.assign(document.createElement("div"), { className: "spanlife-saving" });
    for (const [format, how] of Object.entries(FORMATS)) {
      const button = row.appendChild(document.createElement("button"));
      button.textContent = format.toUpperCase();
      button.title = `Download this chart for print, ${how}`;
      button.onclick = () => this.plot.save(format);
    }
    return this.root.appendChild(row);
  }

  reword(html) {
    const unfolded = this.above.querySelector("details")?.open;
    this.above.innerHTML = html;
    if (unfolded) this.above.querySelector("details")?.setAttribute("open", "");
    if (this.resizing) this.fit();
  }

  // A presentation gives each block a fixed room, and its text shrinks until it fits there.
  fit() {
    const { root, above } = this;
    const overflows = () =>
      root.scrollHeight > root.clientHeight + 1 || root.scrollWidth > root.clientWidth + 1;
    const smallest = Number(getComputedStyle(root).getPropertyValue("--smallest-percent") || 100);
    above.style.zoom = "";
    for (let percent = 95; percent >= smallest && overflows(); percent -= 5) {
      above.style.zoom = percent / 100;
    }
  }

  setMoving(moving) {
    // Text may grow during a drag but not shrink, so that the charts under it hold still.
    this.growth?.disconnect();
    this.above.style.minHeight = "";
    if (moving) {
      this.growth ??= new ResizeObserver(([{ contentRect }]) => {
        this.above.style.minHeight = `${contentRect.height}px`;
        for (const block of this.board.blocks) block.keepInView();
      });
      this.growth.observe(this.above);
      this.keepInView();
      this.plot.hold({ ghost: this.main });
    } else {
      this.plot.release();
    }
    this.markIfBehind();
  }

  // A phone has room for little else beside the sliders, so it scrolls to the main chart.
  keepInView() {
    if (PHONE.matches && this.main && this.shown.figure && this.board.movingInSidebar) {
      this.chart.scrollIntoView({ block: "nearest" });
    }
  }

  // Screen readers wait while it is busy, and one that stays behind the sliders fades.
  markIfBehind() {
    const { moving, edit } = this.board;
    const behind = this.stamp.edit < edit;
    const busy = String(moving || behind);
    if (this.above.ariaBusy !== busy) this.above.ariaBusy = busy;
    this.root.classList.toggle("spanlife-behind", behind && !moving);
  }

  remove() {
    this.board?.leave(this.board.blocks, this);
    this.watcher.disconnect();
    this.growth?.disconnect();
    this.resizing?.disconnect();
    this.plot.remove();
  }
}

export default function ({ data, parentElement }) {
  const root = parentElement.querySelector(".spanlife-block");
  const block = (root.block ??= new Block(root));
  block.update(data);
  // Streamlit also cleans up after a call that a newer one has overtaken.
  const call = (root.latestCall = Symbol());
  return () => {
    if (root.latestCall !== call) return;
    block.remove();
    root.block = undefined;
  };
}
