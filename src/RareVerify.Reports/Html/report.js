"use strict";
// Filters and sorts the list of cases. Without it the list is whole, and worst first.
const controls = document.getElementById("controls");
const list = document.getElementById("list");
const cases = Array.from(list.children, element => ({
  element,
  name: element.querySelector("summary b").textContent.toLowerCase(),
  ranks: element.dataset.ranks.split(" ").map(Number),
}));

function filter() {
  const words = controls.words.value.toLowerCase().split(/\s+/);
  const verdict = controls.verdict.value;
  for (const { element, name } of cases) {
    element.hidden = !words.every(word => name.includes(word)) || (verdict !== "" && element.dataset.verdict !== verdict);
  }
  controls.shown.value = `${cases.filter(one => !one.element.hidden).length} of ${cases.length} cases`;
}

function sort() {
  const order = controls.order.selectedIndex;
  cases.sort((first, second) => first.ranks[order] - second.ranks[order]);
  list.append(...cases.map(one => one.element));
}

function fold() {
  const opens = controls.fold.textContent === "Open all";
  for (const { element } of cases) element.open = opens && !element.hidden;
  controls.fold.textContent = opens ? "Close all" : "Open all";
}

// A large report keeps a folded case in a noscript element, which a browser with scripts passes over quickly as plain text.
function unpack(element) {
  const packed = element.querySelector("noscript");
  if (packed) packed.outerHTML = packed.textContent;
}

// A link may lead to a case that is folded, or that the filter hides.
function reveal(anchor) {
  const element = document.getElementById(anchor.slice(1))?.closest(".case");
  if (!element) return;
  if (element.hidden) {
    controls.words.value = controls.verdict.value = "";
    filter();
  }
  unpack(element);
  element.open = true;
}

if (controls) {
  controls.hidden = false;
  controls.words.addEventListener("input", filter);
  controls.verdict.addEventListener("change", filter);
  controls.order.addEventListener("change", sort);
  controls.fold.addEventListener("click", fold);
  list.addEventListener("toggle", event => unpack(event.target), { capture: true });
  controls.addEventListener("submit", event => event.preventDefault());
  document.addEventListener("click", event => reveal(event.target.closest("a")?.hash ?? ""));
  filter();
  reveal(location.hash);
}
