// Sizes the screen. A zoom factor counts the monitor's own pixels for each dot, so dots stay sharp.

import { find } from "./dom.js";

const FACTORS = [1, 2, 3, 4, 5, 6, 8, 10, 12];
/** In CSS pixels: the padding and borders at the screen's sides, and all that must fit with it. */
const FRAME_WIDTH = 26;
const OTHER_HEIGHT = 248;
/** The cards beside the screen, with their gap, as in layout.css. */
const SIDE_WIDTH = 256;
const LEAST_CARD_WIDTH = 420;

const main = find("main", HTMLElement);
const glass = find("glass", HTMLElement);
const choice = find("zoom", HTMLSelectElement);
const fitOption = new Option("Fit", "");
let size = { width: 1, height: 1 };

/**
 * The largest whole factor. It is less than 1 only for a window that is narrower than the screen.
 * @param {number} width
 */
function factorThatFits(width) {
  const across = (width * devicePixelRatio) / size.width;
  const down = ((innerHeight - OTHER_HEIGHT) * devicePixelRatio) / size.height;
  return across < 1 ? across : Math.floor(Math.min(across, Math.max(down, 1)));
}

function apply() {
  const chosen = Number(choice.value);
  const leastWidth = size.width / devicePixelRatio + FRAME_WIDTH;
  const stacked = main.clientWidth - SIDE_WIDTH < Math.max(leastWidth, LEAST_CARD_WIDTH);
  const fitting = factorThatFits(main.clientWidth - FRAME_WIDTH - (stacked ? 0 : SIDE_WIDTH));
  const factor = chosen || fitting;
  fitOption.text = fitting < 1 ? `Fit (${Math.floor(100 * fitting)}%)` : `Fit (${fitting}×)`;
  main.classList.toggle("stacked", stacked);
  glass.classList.toggle("shrunk", factor < 1);
  glass.style.width = `${(size.width * factor) / devicePixelRatio}px`;
  glass.style.height = `${(size.height * factor) / devicePixelRatio}px`;
}

/** @param {import("./geometry.js").Size} dots As they are seen. */
export function zoomFor(dots) {
  size = dots;
  apply();
}

/** Moving the window to another monitor need not resize it. */
function watchPixelRatio() {
  const changed = () => {
    apply();
    watchPixelRatio();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
    once: true,
  });
}

choice.append(fitOption, ...FACTORS.map((factor) => new Option(`${factor}×`, String(factor))));
choice.addEventListener("change", apply);
addEventListener("resize", apply);
watchPixelRatio();
