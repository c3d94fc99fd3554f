
const viewer = byId("viewer");

function view(hash) {
  const cell = byId(hash.slice(1));
  if (!cell?.matches(".cell")) return;
  const copy = cell.cloneNode(true);
  copy.removeAttribute("id");
  byId("viewed").replaceChildren(copy);
  if (!viewer.open) viewer.showModal();
  viewer.scrollTop = 0;
  history.replaceState(null, "", hash); // so that the address can be shared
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
for (const table of all(".heat")) {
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
    if (!link) return;
    event.preventDefault();
    view(link.hash);
  });
}

viewer.addEventListener("click", ({ target, clientX: x, clientY: y }) => {
  const box = viewer.getBoundingClientRect();
  const outside = x < box.left || x > box.right || y < box.top || y > box.bottom;
  if (target === viewer && outside) viewer.close();
});
viewer.addEventListener("close", () => history.replaceState(null, "", location.href.split("#")[0]));
addEventListener("hashchange", () => view(location.hash));
view(location.hash);
