"use strict";
// The page is complete without scripts; these only add conveniences.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);

document.documentElement.classList.add("scripting");
for (const element of all(".scripted")) element.hidden = false;

const theme = byId("theme");
const isDark = () => theme.getAttribute("aria-pressed") === "true";
theme.setAttribute("aria-pressed", matchMedia("(prefers-color-scheme: dark)").matches);
theme.addEventListener("click", () => {
  theme.setAttribute("aria-pressed", !isDark());
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
});

document.addEventListener("click", async ({ target }) => {
  if (!target.matches(".copy")) return;
  const command = target.previousElementSibling;
  getSelection().selectAllChildren(command);
  try {
    await navigator.clipboard.writeText(command.textContent);
    target.textContent = "Copied";
  } catch {
    target.textContent = "Selected"; // the clipboard is closed to pages served over plain HTTP
  }
  setTimeout(() => (target.textContent = "Copy"), 1500);
});
