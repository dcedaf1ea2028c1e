// Behaviour for plain elements that the Python layouts mark with a class or a data attribute.
import { offer } from "../core/downloads.js";
import { picture } from "./plots.js";
import * as workspace from "../core/workspace.js";

function closePopups(except) {
  for (const popup of document.querySelectorAll(".popup[open]")) {
    if (popup !== except) popup.open = false;
  }
}

async function savePicture(button) {
  const plot = button.closest(".chart").querySelector("[data-chart]");
  const format = button.dataset.picture;
  closePopups();
  if (!plot.data) return;
  const image = await fetch(await picture(plot, format));
  offer(await image.blob(), `-${plot.dataset.chart}.${format}`);
}

function lookAt(part) {
  if (!part) return;
  workspace.look({ variable: part.dataset.variable, sector: null });
  const chooser = document.getElementById("look-variable");
  // A button in the inspector is about to be replaced, and would take the focus with it.
  if (part.closest(".inspector")) chooser.focus({ preventScroll: true });
  const { top, bottom } = chooser.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight) chooser.scrollIntoView({ block: "center", behavior: "smooth" });
}

// The scenario goes along to every page, however the link is followed.
for (const type of ["pointerdown", "focusin", "click"]) {
  document.addEventListener(type, ({ target }) => {
    const anchor = target.closest?.("a.with-scenario");
    if (anchor) anchor.hash = workspace.current().link ?? (location.hash.startsWith("#model=") ? location.hash : "");
  });
}

document.addEventListener("click", ({ target }) => {
  closePopups(target.closest(".popup"));
  lookAt(target.closest("[data-variable]"));
  if (target.matches("[data-picture]")) savePicture(target);
  if (target.matches("[data-unpin]")) {
    workspace.setPins(workspace.current().pins.filter((_, place) => place !== Number(target.dataset.unpin)));
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closePopups();
  if (["Enter", " "].includes(event.key) && event.target.matches("g[data-variable]")) {
    event.preventDefault();
    lookAt(event.target);
  }
  const typing = event.target.matches("input[type=text], textarea");
  if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
  event.preventDefault();
  if (event.shiftKey) workspace.redo();
  else workspace.undo();
});
