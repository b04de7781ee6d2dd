// The live page: hands each state of edip-sim to the parts that show it.

import "./command.js";
import "./pointer.js";
import { showAreas } from "./areas.js";
import { showDiagnostics } from "./diagnostics.js";
import { find, setText, whenChanged } from "./dom.js";
import { follow } from "./follow.js";
import { extendLog } from "./log.js";
import { showPins } from "./pins.js";
import { probeAgain } from "./probe.js";
import { showScreen } from "./screen.js";
import { showStory } from "./story.js";

const main = find("main", HTMLElement);
const showChangedAreas = whenChanged(showAreas);
const probeAfterChange = whenChanged(probeAgain);

/** @param {import("./server.js").State} state */
function showHeading({ file, model, width, height, broken }) {
  const title = `${broken ? "Error in " : ""}${file || model} – edip-sim`;
  if (document.title !== title) document.title = title;
  setText(find("file", HTMLElement), file || "edip-sim");
  setText(find("model", HTMLElement), `${model} · ${width} × ${height}`);
}

follow((state, picture) => {
  main.hidden = false;
  showHeading(state);
  showScreen(state, picture);
  showChangedAreas(state.areas);
  showDiagnostics(state);
  showPins(state);
  showStory(state);
  extendLog(state.log);
  probeAfterChange([state.screen, state.builds]);
});
