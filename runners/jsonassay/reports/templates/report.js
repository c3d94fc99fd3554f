
const OPEN_UP_TO = 12; // with more matches than this, their details stay closed
const filters = byId("filters");
const search = byId("search");
const openAtFirst = new Set(all("details[open]"));

// Without the labels and the commands, which every case has.
function textOf(...elements) {
  const parts = elements.flatMap((element) => all(".about, .id, p, pre, code, dd, .dump, :scope > small", element));
  const wanted = parts.filter((part) => !part.closest(".repeat"));
  return wanted.map((part) => part.textContent).join(" ").toLowerCase();
}

// A finding or a clause, with its cases. A case's text is read when a search first needs it.
const groups = all(".finding, .clause").map((element) => ({
  element,
  isFinding: element.matches(".finding"),
  text: textOf(...all(":scope > summary, :scope > .example", element)),
  cases: all(".case", element).map((element) => ({ element, text: null })),
}));

// The page shows every byte outside ASCII as \xNN, so a word is looked for in that form too.
function spellings(word) {
  const escape = (byte) => (byte < 128 ? String.fromCharCode(byte) : "\\x" + byte.toString(16));
  return [word, [...new TextEncoder().encode(word)].map(escape).join("")].map((s) => s.toLowerCase());
}

const readFilters = () => ({
  search: search.value,
  unticked: all("[name=result]:not(:checked)").map((box) => box.value),
  level: byId("level").value,
  op: byId("op").value,
});

function setFilters({ search: words = "", unticked = [], level = "", op = "" }) {
  search.value = words;
  for (const box of all("[name=result]")) box.checked = !unticked.includes(box.value);
  byId("level").value = level;
  byId("op").value = op;
  applyFilters();
}

function applyFilters() {
  const { unticked, level, op } = readFilters();
  const words = search.value.split(/\s+/).filter(Boolean).map(spellings);
  const passes = ({ dataset }) =>
    !unticked.includes(dataset.result) && (!level || dataset.level === level) && (!op || dataset.op === op);
  let matches = 0;
  for (const group of groups) {
    const unmet = words.filter((forms) => !forms.some((form) => group.text.includes(form)));
    const has = (entry) => (forms) => forms.some((form) => (entry.text ??= textOf(entry.element)).includes(form));
    for (const entry of group.cases) entry.element.hidden = !(passes(entry.element) && unmet.every(has(entry)));
    const shown = group.cases.filter((entry) => !entry.element.hidden).length;
    const standsAlone = group.isFinding ? passes(group.element) : !unticked.length && !op && passes(group.element);
    group.element.hidden = !shown && !(standsAlone && !unmet.length);
    group.isFoundByCase = unmet.length > 0;
    matches += shown;
  }
  for (const list of all(".group")) list.hidden = !list.querySelector(".case:not([hidden])");
  for (const { element, isFoundByCase } of groups) {
    element.open = words.length ? !element.hidden : openAtFirst.has(element);
    for (const inner of all("details", element)) {
      inner.open = isFoundByCase && (!inner.matches(".case") || matches <= OPEN_UP_TO);
    }
  }
  showCount(words.length || unticked.length || level || op, matches);
  history.replaceState(readFilters(), ""); // so that Back brings them back with their list
}

function showCount(isFiltered, cases) {
  const findings = groups.filter((group) => group.isFinding);
  const shown = findings.filter((group) => !group.element.hidden).length;
  const listed = byId("clauses") ? `, and ${cases.toLocaleString("en")} ${cases === 1 ? "case" : "cases"}` : "";
  let status = `Showing ${shown} of ${findings.length} ${findings.length === 1 ? "finding" : "findings"}${listed}.`;
  if (groups.every((group) => group.element.hidden)) status = "Nothing matches. Reset clears the search and the filters.";
  byId("status").textContent = isFiltered ? status : "";
}

// An entry of the history that has no filters yet was reached by a link, which must show its target.
function followHistory() {
  const saved = history.state;
  const target = byId(location.hash.slice(1));
  if (saved) setFilters(saved);
  else if (target?.hidden) setFilters({});
  else history.replaceState(readFilters(), "");
  if (!target?.matches(".finding, .clause") || target.hidden) return;
  target.open = true;
  target.scrollIntoView();
}

let pending;
filters.addEventListener("input", ({ target }) => {
  clearTimeout(pending);
  pending = setTimeout(applyFilters, target === search ? 120 : 0);
});
filters.addEventListener("submit", (event) => event.preventDefault());
filters.addEventListener("reset", (event) => {
  event.preventDefault();
  setFilters({});
});
for (const [id, open] of [["expand", true], ["collapse", false]]) {
  byId(id).addEventListener("click", () => groups.forEach(({ element }) => (element.open = open)));
}
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === search || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  search.focus();
});
addEventListener("popstate", followHistory);
addEventListener("pageshow", followHistory);
