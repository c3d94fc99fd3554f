
const viewer = byId("viewer");

// The address decides what is open, so that it can be shared and Back undoes it.
function followAddress() {
  const cell = byId(location.hash.slice(1));
  if (!cell?.matches(".cell")) return viewer.close();
  const copy = cell.cloneNode(true);
  copy.removeAttribute("id");
  for (const link of all(".embed a", copy)) {
    link.parentElement.replaceWith(byId(link.hash.slice(1)).querySelector(".embeddable").cloneNode(true));
  }
  byId("viewed").replaceChildren(copy);
  if (!viewer.open) viewer.showModal();
  viewer.scrollTop = 0;
}

// The nearest cell that opens, in the direction of an arrow key.
function neighbour(link, links, key) {
  const place = (a) => [a.closest("tr").rowIndex, a.parentElement.cellIndex];
  const [row, column] = place(link);
  const step = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  if (key === "ArrowLeft" || key === "ArrowRight") return links[links.indexOf(link) + step];
  const distance = (a) => (place(a)[0] - row) * step * 1000 + Math.abs(place(a)[1] - column);
  const beyond = links.filter((a) => (place(a)[0] - row) * step > 0);
  return beyond.sort((a, b) => distance(a) - distance(b))[0];
}

// Each table is one stop for Tab, and the arrow keys move within it.
for (const table of all(".heat, .choices")) {
  const links = all("a", table);
  const makeStop = (stop) => links.forEach((link) => (link.tabIndex = link === stop ? 0 : -1));
  makeStop(links[0]);
  table.addEventListener("focusin", ({ target }) => makeStop(target));
  table.addEventListener("keydown", (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey || event.metaKey) return;
    event.preventDefault();
    neighbour(event.target, links, event.key)?.focus();
  });
  table.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    history.pushState(null, "", link.hash);
    followAddress();
  });
}

viewer.addEventListener("click", ({ target, clientX: x, clientY: y }) => {
  const box = viewer.getBoundingClientRect();
  const outside = x < box.left || x > box.right || y < box.top || y > box.bottom;
  if (target === viewer && outside) viewer.close();
});
viewer.addEventListener("close", () => {
  const isNamed = byId(location.hash.slice(1))?.matches(".cell");
  if (isNamed && !viewer.open) history.replaceState(null, "", location.href.split("#")[0]);
});
addEventListener("popstate", followAddress);
followAddress();
