
const OPEN_UP_TO = 12; // with more matches than this, their details stay closed
const filters = byId("filters");
const search = byId("search");
const openAtFirst = new Set(all("details[open]"));
const clauses = all(".clause").map((element) => ({
  element,
  text: element.querySelector(".about").textContent.toLowerCase(),
  cases: all(".case", element).map((element) => ({ element, text: null })),
}));

// Without the labels, which every case has.
function searchableText(element) {
  const cause = element.closest("div.group")?.querySelector("h3");
  const parts = [cause, ...all(".id, p, pre, code, .dump, :scope > small", element)];
  const wanted = parts.filter((part) => part && !part.closest(".repeat"));
  return wanted.map((part) => part.textContent).join(" ").toLowerCase();
}

function applyFilters() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const unticked = all("[name=result]:not(:checked)").map((box) => box.value);
  const level = byId("level").value;
  const op = byId("op").value;
  const matches = [];
  for (const clause of clauses) {
    const atLevel = !level || clause.element.dataset.level === level;
    const unmet = words.filter((word) => !clause.text.includes(word));
    const before = matches.length;
    for (const entry of clause.cases) {
      const { dataset } = entry.element;
      const shown =
        atLevel &&
        !unticked.includes(dataset.result) &&
        (!op || dataset.op === op) &&
        unmet.every((word) => (entry.text ??= searchableText(entry.element)).includes(word));
      entry.element.hidden = !shown;
      if (shown) matches.push(entry.element);
    }
    const standsAlone = !clause.cases.length && atLevel && !unmet.length && !unticked.length && !op;
    clause.element.hidden = matches.length === before && !standsAlone;
  }
  for (const group of all(".group")) group.hidden = !group.querySelector(".case:not([hidden])");
  for (const details of all("details")) {
    const isCase = details.matches(".case");
    const reveals = words.length > 0 && (!isCase || matches.length <= OPEN_UP_TO);
    details.open = reveals ? !details.hidden : openAtFirst.has(details);
  }
  showCount(matches.length);
}

function showCount(matching) {
  const total = clauses.reduce((sum, clause) => sum + clause.cases.length, 0);
  const shown = clauses.filter((clause) => !clause.element.hidden).length;
  byId("status").textContent = shown
    ? `Showing ${matching.toLocaleString("en")} of ${total.toLocaleString("en")} cases, ` +
      `in ${shown} of ${clauses.length} clauses.`
    : "Nothing matches. Reset clears the search and the filters.";
}

function openClause(hash) {
  const clause = byId(hash.slice(1));
  if (!clause?.matches(".clause")) return;
  if (clause.hidden) {
    filters.reset();
    applyFilters();
  }
  clause.open = true;
  clause.scrollIntoView();
}

let pending;
filters.addEventListener("input", ({ target }) => {
  clearTimeout(pending);
  pending = setTimeout(applyFilters, target === search ? 120 : 0);
});
filters.addEventListener("submit", (event) => event.preventDefault());
// The event comes before the fields are cleared, and a script's own reset applies itself.
filters.querySelector("[type=reset]").addEventListener("click", () => setTimeout(applyFilters));
for (const [id, open] of [["expand", true], ["collapse", false]]) {
  byId(id).addEventListener("click", () => all(".clause").forEach((c) => (c.open = open)));
}
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === search || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  search.focus();
});
addEventListener("hashchange", () => openClause(location.hash));
applyFilters();
openClause(location.hash);
